description: Neware's BTS software, emulated, running a test for 'follow'
cell: panasonic-18650pf
cycler: {driver: neware-api, host: emulated, device: 21, unit: 1, channel: 2, allow_stop: true}
