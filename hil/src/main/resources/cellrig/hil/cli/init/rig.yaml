# yaml-language-server: $schema=schemas/rig.schema.json
# The bench. It is simulated until you name real devices; `cellrig list` shows the drivers.
cell: cell.yaml

cycler: {driver: sim}
chamber: {driver: sim}
# cycler: {driver: ea-psb, port: /dev/ttyACM0}
# chamber: {driver: watlow-f4, port: /dev/ttyUSB0, baud: 9600, unit: 1}

# Passing a limit switches the output off. Take them from your cell's data sheet.
limits:
  voltage: [2.45 V, 4.25 V]          # a little outside the cell's cut-offs
  current: [-8.7 A, 2.9 A]           # discharge is negative; in amperes, a mistyped capacity cannot widen them
  temperature: [-20 degC, 55 degC]
  charge_above: 0 degC

# What the cell must read before the first current. A narrow range catches a cell of the wrong kind.
# start_voltage: [3.4 V, 4.2 V]

# A command that hears of trips and of the end, as JSON on its standard input.
# notify: [./mail-me]
