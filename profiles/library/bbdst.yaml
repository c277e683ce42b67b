description: Beijing bus dynamic stress test, 19 steps in 300 s
# The durations come from one public recording. The powers agree with it only to about 12 %.
cycle:
  peak: 1C
  unit: kW
  positive: discharge
  segments:          # [seconds, power of the bus]
    - [21, 37.5]   # start
    - [12, 72.5]   # accelerate
    - [16, 4.5]    # slide
    - [6, -15]     # brake
    - [21, 37.5]   # accelerate
    - [16, 4.5]    # slide
    - [6, -15]     # brake
    - [9, 72.5]    # accelerate
    - [6, 92.5]    # rapid acceleration
    - [21, 37.5]   # accelerate
    - [16, 4.5]    # slide
    - [6, -15]     # brake
    - [9, 72.5]    # accelerate
    - [6, 92.5]    # rapid acceleration
    - [21, 37.5]   # accelerate
    - [16, 4.5]    # slide
    - [9, -35]     # brake
    - [12, -15]    # brake
    - [71, 4.5]    # park
