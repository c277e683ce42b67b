description: A made-up pack tester, to copy for your own
link: {baud: 115200, unit: 1, gap: 4 ms, word_order: high-first}
ratings: {voltage: 100 V, current: 500 A}
points:
  voltage: {address: 0, table: input, type: uint32, scale: 1 mV}
  current: {address: 2, table: input, type: int32, scale: -1 mA}    # negative: this tester counts discharge as positive
  output_on: {address: 4, table: input, bit: 0}
  alarm: {address: 5, table: input, values: {overvoltage: 0, overcurrent: 1}}
  # serial_number: {address: 10, table: input, type: text, count: 8}    # tells two such testers apart
  set_mode: {address: 100, values: {charge: 1, discharge: 2}}
  set_current: {address: 101, type: uint32, scale: 1 mA}
  set_max_voltage: {address: 103, type: float32, scale: 1 V}
  set_min_voltage: {address: 105, type: float32, scale: 1 V}
  overvoltage: {address: 110, scale: 10 mV}
  overcurrent: {address: 111, scale: 0.1 A}
  watchdog: {address: 112, scale: 100 ms}
  heartbeat: {address: 113}
arm: [{address: 120, value: 1}]        # take remote control, and clear alarms
start: [{address: 0, table: coil, value: 1}]
stop: [{address: 0, table: coil, value: 0}]
release: [{address: 120, value: 0}]
