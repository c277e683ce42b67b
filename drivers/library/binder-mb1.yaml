description: Binder with an MB1 controller
link: {framing: rtu, baud: 9600, tcp_port: 10001, gap: 50 ms, timeout: 700 ms, reply_time: 250 ms, word_order: low-first}
points:
  temperature: {address: 0x11A9, type: float32, scale: 1 degC}
  # The sources disagree on which of these is for manual mode and which for basic, so both are written.
  setpoint: {address: 0x1581, type: float32, scale: 1 degC}
  second_setpoint: {address: 0x156F, type: float32, scale: 1 degC}
  program: {address: 0x1A22, mask: 0x0400, values: {running: 1}}
  alarm: {address: 0x123D}
stopped:
  - {name: idle, address: 0x1A22, when: 0, unless: 0x0800}    # 0x0800 is manual mode
