description: A pack of four cells whose BMS is under test, all emulated
cell: nmc-70ah
series: 4
cycler: {driver: modbus, map: example-tester, port: emulated}
monitor: {driver: modbus, map: bms-map.yaml, port: emulated, cells: 4}
simulation: {time: simulated}
