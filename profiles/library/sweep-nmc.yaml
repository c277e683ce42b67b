description: Campaign of BBDST and DST at 5, 15, 25 and 35 degC
cell: nmc-70ah    # only for the simulated rig; a rig that you choose keeps its own
temperatures: [5, 15, 25, 35]
soak: {within: 1 degC, for: 30 minutes, timeout: 6 hours}
prepare: {profile: full-charge, temperature: 25}
profiles: [bbdst, dst]
estimators: [default, ekf]
checks:
  - {estimator: default, metric: rmse, below: 2 %}
  - {metric: capacity, above: 90 %}
  - {metric: max_temperature, below: 45 degC}
  - {metric: lateness_p99, below: 20 ms}
