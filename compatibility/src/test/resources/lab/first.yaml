steps: [Discharge at 1C for 10 s]
