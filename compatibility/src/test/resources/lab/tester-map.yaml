description: A made-up tester that is not built in
link: {baud: 115200, unit: 3, word_order: low-first}
ratings: {voltage: 60 V, current: 300 A}
points:
  voltage: {address: 10, table: input, type: uint32, scale: 1 mV}
  current: {address: 12, table: input, type: int32, scale: 1 mA}
  output_on: {address: 14, table: input, bit: 2}
  set_mode: {address: 200, values: {charge: 4, discharge: 5}}
  set_current: {address: 201, type: uint32, scale: 1 mA}
  set_max_voltage: {address: 203, type: float32, scale: 1 V}
  set_min_voltage: {address: 205, type: float32, scale: 1 V}
  watchdog: {address: 210, scale: 100 ms}
  heartbeat: {address: 211}
start: [{address: 7, table: coil, value: 1}]
stop: [{address: 7, table: coil, value: 0}]
