description: A 16-cell pack on a mapped tester, with a PACE BMS and a Binder MB1 chamber, emulated
cell: lfp-135ah
series: 16
cycler: {driver: modbus, map: example-tester, port: emulated}
monitor: {driver: pace-bms, port: emulated, cells: 16, sensors: 4}
chamber: {driver: binder-mb1, host: emulated}
