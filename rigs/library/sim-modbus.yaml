description: The real EA PSB and Watlow F4 drivers, in real time, against emulators on pseudo-terminals
cell: nmc-70ah
cycler: {driver: ea-psb, port: emulated, unit: 1}
chamber: {driver: watlow-f4, port: emulated, baud: 9600, unit: 1}
