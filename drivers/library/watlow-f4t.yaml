description: Watlow F4T, data map 1
# How the chamber is started differs by maker. On a TestEquity 101H, copy this map and add
# start: [{address: 16594, value: 63}]
# A chamber with cascade control has its setpoint at 4042 and its air at 4182. Copy this map, put those in, and remove
# loop 1's limits and mode.
link: {baud: 9600, gap: 20 ms, timeout: 700 ms, word_order: low-first}
settings: {limit_slot: 6, power_event: 1}    # how the chamber's maker has built it
points:
  temperature: {address: 2820, type: float32, scale: 1 degC}    # loop 1's process value
  setpoint: {address: 2782, type: float32, scale: 1 degC}
  lowest_setpoint: {address: 2774, type: float32, scale: 1 degC}
  highest_setpoint: {address: 2776, type: float32, scale: 1 degC}
  program: {address: 16568, values: {running: 149, paused: 146, timed start: 1783}}
  units: {address: {tcp: 6730, serial: 14080}, values: {celsius: 15, fahrenheit: 30}}
alarms:
  - {name: alarm 1, address: 1356, unless: &quiet [61, 88, 12, 0]}    # a register that is not in use reads 0
  - {name: alarm 2, address: 1456, unless: *quiet}
  - {name: alarm 3, address: 1556, unless: *quiet}
  - {name: alarm 4, address: 1656, unless: *quiet}
  - {name: alarm 5, address: 1756, unless: *quiet}
  - {name: alarm 6, address: 1856, unless: *quiet}
  - {name: limit module, address: {first: 11250, step: 60, by: limit_slot}, when: 28}
  - {name: limit module, address: {first: 11264, step: 60, by: limit_slot}, when: 32}
  - {name: limit module, address: {first: 11288, step: 60, by: limit_slot}, unless: 61}
stopped:
  - {name: loop 1 off or manual, address: 2814, when: [62, 54], unless: 10}
  - {name: power event off, address: {first: 16594, step: 2, by: power_event}, unless: 63}
