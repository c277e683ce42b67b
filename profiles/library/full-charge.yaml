description: Constant current, then constant voltage to C/20, then a rest
steps:
  - Charge at 0.5C until Vmax
  - Hold at Vmax until C/20
  - Rest for 40 minutes
