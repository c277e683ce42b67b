description: Eight channels of a Neware BTS4000 on one emulated bus, in a Samwon chamber
cell: panasonic-18650pf
chamber: {driver: samwon, port: emulated, model: temi880}
channels:
  - cycler:
      driver: neware-bts4000
      port: emulated-bus
      channel: 1
      discharge_reads: positive    # not documented: the test current tells
      ranges: &ranges              # those of the one 12 A unit that has been described; yours may differ
        - {up_to: 1 A, counts_per_amp: 16128}
        - {up_to: 6 A, counts_per_amp: 2688}
        - {up_to: 12 A, counts_per_amp: 1344}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 2, discharge_reads: positive, ranges: *ranges}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 3, discharge_reads: positive, ranges: *ranges}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 4, discharge_reads: positive, ranges: *ranges}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 5, discharge_reads: positive, ranges: *ranges}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 6, discharge_reads: positive, ranges: *ranges}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 7, discharge_reads: positive, ranges: *ranges}
  - cycler: {driver: neware-bts4000, port: emulated-bus, channel: 8, discharge_reads: positive, ranges: *ranges}
