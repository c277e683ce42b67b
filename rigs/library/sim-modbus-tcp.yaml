description: The real EA PSB driver, in real time, against an emulator on Modbus TCP
cell: nmc-70ah
cycler: {driver: ea-psb, host: emulated}
