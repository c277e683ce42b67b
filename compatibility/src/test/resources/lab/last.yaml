steps: [Discharge at 0.5C for 20 s]
