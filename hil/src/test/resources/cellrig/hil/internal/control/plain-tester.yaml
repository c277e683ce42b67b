description: A made-up tester with a watchdog and a thermometer, but unsigned currents and no voltage bound or protection
link: {baud: 115200, unit: 1, gap: 2 ms, word_order: high-first}
ratings: {voltage: 5 V, current: 500 A}
points:
  voltage: {address: 0, table: input, type: int32, scale: 0.1 mV}
  current: {address: 2, table: input, type: uint32, scale: 1 mA}
  output_on: {address: 4, table: input, bit: 0}
  discharging: {address: 4, table: input, bit: 1}
  temperature: {address: 5, table: input, type: float32, scale: 1 degC}
  set_mode: {address: 100, values: {charge: 1, discharge: 2}}
  set_current: {address: 101, type: uint32, scale: 1 mA}
  watchdog: {address: 112, scale: 100 ms}
start: [{address: 0, table: coil, value: 1}]
stop: [{address: 0, table: coil, value: 0}]
