description: Campaign of slow, pulse and drive tests at three temperatures, for fit and train
temperatures: [25, 5, 40]
soak: {within: 1 degC, for: 30 minutes, timeout: 8 hours}
prepare: {profile: full-charge, temperature: 25}
profiles: [ocv, hppc, mixed-drive]
estimators: [none]
