description: An emulated EA PSB, in a chamber that is set by hand
cell: nmc-70ah
cycler: {driver: ea-psb, port: emulated}
chamber: {driver: manual, temperature: 25 degC}
