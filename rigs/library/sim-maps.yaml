description: A tester, a BMS and a chamber from the example register maps, emulated
cell: nmc-70ah
series: 4
cycler: {driver: modbus, map: example-tester, host: emulated}
monitor: {driver: modbus, map: example-bms, port: emulated, cells: 4, sensors: 2}
chamber: {driver: modbus, map: example-chamber, port: emulated, framing: ascii}
