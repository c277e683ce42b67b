description: A made-up battery management system, to copy for your own
link: {baud: 115200}
points:
  soc: {address: 0, table: input, scale: 0.01 %}
  temperatures: {address: 1, table: input, count: 4, scale: 0.1 degC, offset: -50 degC}
  cell_voltages: {address: 5, table: input, count: 24, scale: 0.1 mV}
