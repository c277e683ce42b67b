cell: panasonic-18650pf
cycler: {driver: sim}
chamber: {driver: sim}
