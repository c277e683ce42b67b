package cellrig.rigs;

import cellrig.drivers.emulation.EmulatorHost;
import cellrig.drivers.sim.SimulatedCycler;
import java.util.Map;

/**
 * A rig's devices, emulated on pseudo-terminals and loopback until this is closed.
 *
 * @param rigText a rig file that points to them
 */
public record Emulation(String rigText, Map<Channel, SimulatedCycler> cyclers, EmulatorHost host)
        implements AutoCloseable {
    /** The first line of every such file. */
    public static final String HEADER =
            "# Emulated devices. These ports last only as long as the program that serves them.";

    @Override
    public void close() {
        host.close();
    }
}
