description: A simulated pack of 178 LFP cells in series, as in Batteries 9, 333 (2023)
cell: lfp-135ah
series: 178
cycler: {driver: sim}
chamber: {driver: sim}
