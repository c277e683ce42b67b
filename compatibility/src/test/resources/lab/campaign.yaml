temperatures: [25]
soak: {within: 1 degC, for: 5 s, timeout: 1 hour}
prepare: {profile: prepare.yaml, temperature: 25}
profiles: [first.yaml, steps.yaml, last.yaml]
checks:
  - {metric: max_temperature, below: 50 degC}
