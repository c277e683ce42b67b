format: 1
description: A123 26650 m1b, 2.58 Ah LFP, fitted to measurements
# Data: A. Kawakita de Souza, "Lithium-ion Battery OCV and Dynamic Test Data of a LiFePO4 cylindrical cell",
# Mendeley Data, 2021, doi:10.17632/p8kf893yv3.1, CC BY 4.0.
capacity: 2.58 Ah
energy: 8.25 Wh
voltage: [2.0 V, 3.6 V]
