# Every step ends by time, so a run moves the same charge wherever it was stopped.
steps:
  - Discharge at 1C for 2 minutes
  - Rest for 30 s
  - Charge at 0.5C for 1 minute
  - {play: load.csv, positive: discharge, repeat: 4}
