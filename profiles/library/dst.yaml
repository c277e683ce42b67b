description: USABC dynamic stress test, 20 steps in 360 s
cycle:
  peak: 1C
  unit: W
  positive: discharge
  segments:          # [seconds, power for a peak of 100]
    - [16, 0]
    - [28, 12.5]
    - [12, 25]
    - [8, -12.5]
    - [16, 0]
    - [24, 12.5]
    - [12, 25]
    - [8, -12.5]
    - [16, 0]
    - [24, 12.5]
    - [12, 25]
    - [8, -12.5]
    - [16, 0]
    - [36, 12.5]
    - [8, 100]
    - [24, 62.5]
    - [8, -25]
    - [32, 25]
    - [8, -50]       # step 19: revision 3 of the manual has -42.9
    - [44, 0]
