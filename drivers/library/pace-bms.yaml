description: PACE BMS, with its port set to PACE_MODBUS
link: {baud: 9600, gap: 110 ms, timeout: 300 ms, reply_time: 200 ms}
points:
  soc: {address: 2, scale: 1 %}
  cell_voltages: {address: 15, count: 16, scale: 1 mV}
  temperatures: {address: 31, count: 4, type: int16, scale: 0.1 degC}
  alarm:
    address: 10    # the protections that have acted
    values: {cell overvoltage: 0, cell undervoltage: 1, pack overvoltage: 2, pack undervoltage: 3,
      charge overcurrent: 4, discharge overcurrent: 5, short circuit: 6, charger overvoltage: 7,
      too hot to charge: 8, too hot to discharge: 9, too cold to charge: 10, too cold to discharge: 11,
      mosfet hot: 12, ambient hot: 13, ambient cold: 14}
alarms:
  - name: a fault of its own
    address: 11
    mask: 0x37    # the other bits are its ordinary state
    values: {charge mosfet: 0, discharge mosfet: 1, temperature sensor: 2, cell: 4, sampling: 5}
