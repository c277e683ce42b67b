description: An ITECH IT6000C on an emulated serial port, in an Espec chamber
cell: nmc-70ah
cycler: {driver: itech, port: emulated, family: it6000c, rated_voltage: 80 V, rated_current: 225 A, rated_power: 6 kW}
chamber: {driver: espec, port: emulated, unit: 1, start: true}
