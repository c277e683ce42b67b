cell: panasonic-18650pf
chamber: {driver: sim}
channels:
  - {name: left, cycler: {driver: sim}}
  - {name: right, cycler: {driver: sim}, cell: nmc-70ah}
