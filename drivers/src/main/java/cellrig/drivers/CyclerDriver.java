package cellrig.drivers;

import cellrig.drivers.sim.SimulatedCycler;

/** A driver for cyclers. */
public interface CyclerDriver extends Driver<Cycler, SimulatedCycler> {}
