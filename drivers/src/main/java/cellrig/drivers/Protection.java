package cellrig.drivers;

import cellrig.formats.Range;
import java.time.Duration;

/**
 * What a cycler is to enforce by itself, as far as it can, whatever becomes of the host.
 *
 * @param watchdog how long a silence switches the output off
 */
public record Protection(Range voltageV, Range currentA, Duration watchdog) {
    private static final double OVERCURRENT_MARGIN = 1.05;

    /** Where the device should trip: behind the limits, so that a setpoint at one of them raises no alarm. */
    public Range overcurrentA() {
        return currentA.times(OVERCURRENT_MARGIN);
    }
}
