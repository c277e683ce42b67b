# yaml-language-server: $schema=schemas/campaign.schema.json
# Every profile at every temperature. `cellrig run campaign.yaml --rig rig.yaml` carries it out.
temperatures: [10, 25, 40]
prepare: {profile: full-charge, temperature: 25}    # before each run
soak: {within: 1 degC, for: 30 minutes, timeout: 8 hours}
profiles: [dst, nedc]                               # built in, or files

# The checks decide the exit code.
checks:
  - {metric: capacity, above: 80 %}
  - {metric: max_temperature, below: 50 degC}
  # Once the cell has a model:
  # - {estimator: default, metric: rmse, below: 2 %}
