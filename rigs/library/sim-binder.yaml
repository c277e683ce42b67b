description: An EA PSB in a Binder MB2 chamber, emulated
cell: nmc-70ah
cycler: {driver: ea-psb, port: emulated}
chamber: {driver: binder-mb2, port: emulated}
