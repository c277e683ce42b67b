description: A made-up BMS. Put your own one's registers here
link: {baud: 115200}
points:
  soc: {address: 0, table: input, scale: 0.1 %}
  cell_voltages: {address: 1, table: input, count: 4, scale: 1 mV}
