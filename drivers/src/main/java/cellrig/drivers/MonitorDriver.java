package cellrig.drivers;

import cellrig.drivers.sim.SimulatedMonitor;

/** A driver for pack monitors. */
public interface MonitorDriver extends Driver<CellMonitor, SimulatedMonitor> {}
