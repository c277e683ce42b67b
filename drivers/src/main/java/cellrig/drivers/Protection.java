package cellrig.drivers;

import cellrig.formats.Range;
import java.time.Duration;

/**
 * What a cycler is to enforce by itself, as far as it can, whatever becomes of the host.
 *
 * @param watchdog how long a silence switches the output off
 */
public record Protection(Range voltageV, Range currentA, Duration watchdog) {}
