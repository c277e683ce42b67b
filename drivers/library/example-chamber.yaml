description: A made-up chamber controller, to copy for your own
link: {baud: 9600, gap: 20 ms, timeout: 700 ms}
points:
  temperature: {address: 0, type: int16, scale: 0.1 degC}
  setpoint: {address: 1, type: int16, scale: 0.1 degC}
start: [{address: 10, value: 1}]
alarms:
  - {address: 20, values: {overtemperature: 0, door open: 1}}
stopped:
  - {address: 21, unless: 1}
