package cellrig.rigs;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.time.MonotonicClock;
import java.util.Optional;

/** A rig's devices, open and untouched. Closing it closes the ports and sends nothing. */
public record Connection(Cycler cycler, Optional<Chamber> chamber, MonotonicClock clock, Runnable closer)
        implements AutoCloseable {
    @Override
    public void close() {
        closer.run();
    }
}
