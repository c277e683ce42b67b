description: Highway driving at 120 km/h, 1800 s, through a road-load model
# Only the speed is published. The ramps and the length are cellrig's own.
cycle:
  peak: 1C
  unit: km/h
  points: [[0, 0], [10, 0], [40, 100], [60, 120], [1750, 120], [1790, 0], [1800, 0]]
