description: A full charge, then a discharge and a charge at C/20, for the open-circuit voltage
steps:
  - include: full-charge
  - Discharge at C/20 until Vmin
  - Rest for 2 hours
  - Charge at C/20 until Vmax
  - Rest for 2 hours
