package cellrig.drivers;

import cellrig.drivers.ea.EaPsbDriver;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.watlow.WatlowF4Driver;
import java.util.Map;
import java.util.TreeMap;

/** The drivers that a rig file can name. */
public final class Drivers {
    private Drivers() {}

    public static Map<String, Driver<Cycler, SimulatedCycler>> cyclers() {
        return new TreeMap<>(Map.of("ea-psb", new EaPsbDriver()));
    }

    public static Map<String, Driver<Chamber, SimulatedChamber>> chambers() {
        return new TreeMap<>(Map.of("watlow-f4", new WatlowF4Driver()));
    }
}
