package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.time.MonotonicClock;
import java.util.Optional;

/** What a channel's runs have in common: its cycler, the chamber that it is in, its clock and its operator. */
public record Station(
        Cycler cycler, Optional<SharedChamber> chamber, MonotonicClock clock, Controls controls, double phase) {
    /**
     * The first deadline after now. On real time, channels keep to their own phases of a common grid, so that they
     * take turns on a bus and on the processor.
     */
    long firstDeadline(long periodNanos) {
        long now = clock.nanos();
        return clock.isReal()
                ? Math.floorDiv(now, periodNanos) * periodNanos + (long) ((2 + phase) * periodNanos)
                : now;
    }
}
