description: Watlow F4
# Register 25 would save to EEPROM, and is never written.
link: {baud: 9600, gap: 20 ms, timeout: 700 ms, most_registers: 32, fence: {address: 100, count: 3}}
settings: {limit_input: 4, power_event: 8}    # how the chamber's maker has wired it
points:
  temperature: {address: 100, type: int16, scale: 1 degC, alone: true}
  program: {address: 200, values: {running: 2, holding: 3}}
  setpoint: {address: 300, type: int16, scale: 1 degC}
  lowest_setpoint: {address: 602, type: int16, scale: 1 degC}
  highest_setpoint: {address: 603, type: int16, scale: 1 degC}
  decimals: {address: 606}
  units: {address: 901, values: {fahrenheit: 0, celsius: 1}}
alarms:
  - {name: sensor error, address: 101}
  - name: limit controller
    address: {first: 201, step: 12, by: limit_input}     # the digital input's level
    same_as: {first: 1061, step: 2, by: limit_input}     # the level at which it is set to act
stopped:
  - {name: power event off, address: {first: 2000, step: 10, by: power_event}, unless: 1}
