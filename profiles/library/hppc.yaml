description: Pulse power test from full to empty, with 10 s discharge pulses at every 10 %
# Start with a full cell: run full-charge first.
steps:
  - Rest for 1 hour
  - repeat: 9
    steps:
      - until: 10 % moved    # the pulses count towards the 10 %
        steps:
          - &discharge {step: Discharge at 1C for 10 seconds, at_limit: clamp}
          - Rest for 40 seconds
          - &charge {step: Charge at 0.75C for 10 seconds, at_limit: clamp}
          - {step: Discharge at C/3 for 1 hour, at_limit: end}
      - Rest for 1 hour
  - *discharge
  - Rest for 40 seconds
  - *charge
  - Discharge at C/3 until Vmin
  - Rest for 1 hour
