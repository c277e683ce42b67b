description: Binder with an MB2 controller
link: {framing: rtu, baud: 9600, tcp_port: 10001, gap: 50 ms, timeout: 700 ms, word_order: low-first}
points:
  temperature: {address: 0x1004, type: float32, scale: 1 degC}
  setpoint: {address: 0x114C, type: float32, scale: 1 degC}
# No source gives its alarms. The idle bit rests on one driver, for the MKFT 115, and may vary by model.
stopped:
  - {name: idle, address: 0x1292, bit: 1}
