package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.rigs.Limits;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Switches a cycler off, and does not believe it until it has read so. */
public final class SafeStop {
    private static final Duration RETRY = Duration.ofMillis(50);
    private static final Duration WARN_AFTER = Duration.ofSeconds(1);
    private static final Duration WARN_EVERY = Duration.ofSeconds(10);
    /** A watchdog will have acted long before this. Without one, this program is the cell's only hope. */
    private static final Duration WITH_WATCHDOG = Duration.ofSeconds(15);

    private static final Duration WITHOUT_WATCHDOG = Duration.ofDays(7);
    private static final double OFF_SHARE_OF_RANGE = 0.01;

    private final Cycler cycler;
    private final MonotonicClock clock;
    private final double offA;
    private String obstacle = "";

    public SafeStop(Cycler cycler, Limits limits, MonotonicClock clock) {
        this.cycler = cycler;
        this.clock = clock;
        offA = OFF_SHARE_OF_RANGE * limits.currentA().width();
    }

    /** Keeps trying, and calls {@code warn} while it has to. Gives whether the output is known to be off. */
    public boolean run(Consumer<String> warn, BooleanSupplier interrupted) {
        long startNanos = clock.nanos();
        long warnNanos = WARN_AFTER.toNanos();
        while (!tryOnce()) {
            long spentNanos = clock.nanos() - startNanos;
            if (spentNanos >= warnNanos) {
                warn.accept("THE OUTPUT MAY STILL BE ON. Switch the cycler off by hand. Still trying: " + obstacle);
                warnNanos = spentNanos + WARN_EVERY.toNanos();
            }
            if (spentNanos
                    > (cycler.hasWatchdog() || interrupted.getAsBoolean() ? WITH_WATCHDOG : WITHOUT_WATCHDOG)
                            .toNanos()) {
                return false;
            }
            clock.sleep(RETRY);
        }
        return true;
    }

    private boolean tryOnce() {
        try {
            cycler.switchOff();
        } catch (DeviceException | RuntimeException e) {
            // Perhaps only the reply was lost, so the reading decides.
            obstacle = String.valueOf(e.getMessage());
        }
        try {
            CyclerReading reading = cycler.read();
            obstacle = "it reads " + (reading.outputOn() ? "on" : "off") + ", with "
                    + new Quantity(reading.currentA(), Dimension.CURRENT);
            return !reading.outputOn() && Math.abs(reading.currentA()) <= offA;
        } catch (DeviceException | RuntimeException e) {
            obstacle = String.valueOf(e.getMessage());
            return false;
        }
    }
}
