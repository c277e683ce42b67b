description: Watlow F4
# Register 25 would save to EEPROM, and is never written.
link: {baud: 9600, gap: 20 ms, timeout: 700 ms, most_registers: 32, fence: {address: 100, count: 3}}
points:
  temperature: {address: 100, type: int16, scale: 1 degC, alone: true}
  alarm: {address: 101}    # the sensor's error
  program: {address: 200, values: {running: 2, holding: 3}}
  setpoint: {address: 300, type: int16, scale: 1 degC}
  lowest_setpoint: {address: 602, type: int16, scale: 1 degC}
  highest_setpoint: {address: 603, type: int16, scale: 1 degC}
  decimals: {address: 606}
  units: {address: 901, values: {fahrenheit: 0, celsius: 1}}
