# yaml-language-server: $schema=schemas/profile.schema.json
# What to play. `cellrig check profile.yaml --rig rig.yaml` previews it.
steps:
  - Charge at 0.5C until Vmax        # Vmin and Vmax are the cell's cut-offs
  - Hold at Vmax until C/20
  - Rest for 40 minutes
  - play: dst                        # a built-in cycle, or your own table with `positive: discharge`
    peak: 1C
    until: Vmin
