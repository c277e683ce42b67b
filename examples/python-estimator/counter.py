"""A charge counter that speaks cellrig's line protocol."""

import math
import sys

setup = dict(pair.split("=") for pair in sys.stdin.readline().split()[1:])
capacity_ah = float(setup["capacity_ah"])
soc = float(setup["initial_soc"])
if math.isnan(soc):
    sys.exit("A counter must be told where it starts: pass --initial-soc.")

for line in sys.stdin:
    dt_s, current_a = map(float, line.split()[:2])
    soc += current_a * dt_s / 3600 / capacity_ah
    # Without the flush, the answer would wait in a buffer and cellrig would give up.
    print(soc, flush=True)
