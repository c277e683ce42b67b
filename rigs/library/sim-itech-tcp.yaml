description: An ITECH M3400 and a Watlow F4T chamber, emulated on TCP
cell: nmc-70ah
cycler: {driver: itech, host: emulated, port: 30000, family: m3400, rated_voltage: 60 V, rated_current: 240 A, rated_power: 6 kW}
chamber: {driver: watlow-f4t, host: emulated}
