# yaml-language-server: $schema=schemas/cell.schema.json
# The cell's ratings, from its data sheet. Estimators also need a model, which these commands add:
#   cellrig run characterise --rig rig.yaml --out runs/new-cell
#   cellrig fit runs/new-cell --cell cell.yaml --out cell.yaml
#   cellrig train runs/new-cell --cell cell.yaml
capacity: 2.9 Ah                     # what an SOC of 1 stands for, and 1C
voltage: [2.5 V, 4.2 V]              # the cut-offs
current: [-8.7 A, 2.9 A]             # discharge is negative
temperature: [-20 degC, 55 degC]
