package cellrig.rigs.internal.bench;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.time.MonotonicClock;
import java.util.List;
import java.util.Optional;

/**
 * A rig's devices, open and untouched. The lists are in the order of its channels.
 *
 * @param truth the simulated cyclers behind them; empty for a real rig
 */
public record OpenDevices(
        List<Cycler> cyclers,
        Optional<Chamber> chamber,
        MonotonicClock clock,
        List<SimulatedCycler> truth,
        Runnable closer) {}
