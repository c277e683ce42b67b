cell: nmc-70ah
series: 4
cycler: {driver: modbus, map: tester-map.yaml, port: emulated}
monitor: {driver: modbus, map: bms-map.yaml, port: emulated, cells: 4}
simulation: {time: simulated}
