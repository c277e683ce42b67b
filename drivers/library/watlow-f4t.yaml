description: Watlow F4T, data map 1
# How the chamber is started differs by maker. On a TestEquity 101H, copy this map and add
# start: [{address: 16594, value: 63}]
link: {baud: 9600, gap: 20 ms, timeout: 700 ms, word_order: low-first}
points:
  temperature: {address: 2820, type: float32, scale: 1 degC}    # loop 1's process value
  setpoint: {address: 2782, type: float32, scale: 1 degC}
  lowest_setpoint: {address: 2774, type: float32, scale: 1 degC}
  highest_setpoint: {address: 2776, type: float32, scale: 1 degC}
  program: {address: 16568, values: {running: 149, paused: 146}}
  units: {address: {tcp: 6730, serial: 14080}, values: {celsius: 15, fahrenheit: 30}}
