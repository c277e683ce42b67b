description: A made-up BMS that is not built in
link: {baud: 115200}
points:
  soc: {address: 8, table: input, scale: 0.01 %}
  cell_voltages: {address: 9, table: input, count: 4, scale: 0.1 mV}
