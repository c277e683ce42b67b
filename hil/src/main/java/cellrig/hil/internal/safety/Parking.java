package cellrig.hil.internal.safety;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Sets a chamber to its safe temperature. No chamber has a watchdog, so this goes on trying. */
public final class Parking {
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration WARN_AFTER = Duration.ofSeconds(3);
    private static final Duration LONGEST = Duration.ofMinutes(10);

    /** A program that is being shut down keeps its serial ports for a minute. */
    private static final Duration WHEN_INTERRUPTED = Duration.ofSeconds(40);

    private Parking() {}

    /**
     * Gives why it failed, if it did.
     *
     * @param urgent whether the chamber may be far from that temperature; if not, it is tried only for seconds
     * @param warn is called once, if the first seconds are not enough
     */
    public static Optional<String> run(
            Chamber chamber,
            double safeC,
            MonotonicClock clock,
            boolean urgent,
            Consumer<String> warn,
            BooleanSupplier interrupted) {
        long startNanos = clock.nanos();
        boolean warned = false;
        while (true) {
            try {
                chamber.park(safeC);
                return Optional.empty();
            } catch (DeviceException | RuntimeException e) {
                long spentNanos = clock.nanos() - startNanos;
                if (spentNanos
                        >= (!urgent ? WARN_AFTER : interrupted.getAsBoolean() ? WHEN_INTERRUPTED : LONGEST).toNanos()) {
                    return Optional.of(String.valueOf(e.getMessage()));
                }
                if (!warned && spentNanos >= WARN_AFTER.toNanos()) {
                    warned = true;
                    warn.accept("THE CHAMBER IS NOT AT A SAFE TEMPERATURE. Set it by hand. Still trying: "
                            + e.getMessage());
                }
            }
            clock.sleep(RETRY);
        }
    }
}
