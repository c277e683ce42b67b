package cellrig.drivers;

import cellrig.drivers.sim.SimulatedChamber;

/** A driver for chambers. */
public interface ChamberDriver extends Driver<Chamber, SimulatedChamber> {}
