package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.time.MonotonicClock;
import java.util.Map;
import java.util.Optional;

/**
 * A rig's devices, open and untouched. Closing it closes the ports and sends nothing.
 *
 * @param truth the simulated cyclers behind them, if they are in this process
 */
public record Connection(
        Map<Channel, Cycler> cyclers,
        Optional<Chamber> chamber,
        MonotonicClock clock,
        Map<Channel, SimulatedCycler> truth,
        Runnable closer)
        implements AutoCloseable {
    public Cycler cycler(Channel channel) {
        return requireNonNull(cyclers.get(channel));
    }

    @Override
    public void close() {
        closer.run();
    }
}
