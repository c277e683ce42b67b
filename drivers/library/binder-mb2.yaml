description: Binder with an MB2 controller
link: {framing: rtu, baud: 9600, tcp_port: 10001, gap: 50 ms, timeout: 700 ms, word_order: low-first}
points:
  temperature: {address: 0x1004, type: float32, scale: 1 degC}
  setpoint: {address: 0x114C, type: float32, scale: 1 degC}
