description: A simulated bench on simulated time
cell: nmc-70ah
cycler: {driver: sim}
chamber: {driver: sim}
