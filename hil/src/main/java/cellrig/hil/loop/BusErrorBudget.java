package cellrig.hil.loop;

import cellrig.drivers.DeviceException;
import cellrig.hil.RunListener;
import org.jspecify.annotations.Nullable;

/** How much failure of the cycler a run rides through: a second in a row, and a tenth of the ticks for a while. */
final class BusErrorBudget {
    private static final long IN_A_ROW_MS = 1000;
    private static final double MOST_OWED = 50;
    private static final double FORGIVEN_PER_GOOD_TICK = 1.0 / 9;

    private final RunListener listener;
    private long workedMs;
    private int inARow;
    private double owed;

    BusErrorBudget(RunListener listener) {
        this.listener = listener;
    }

    void startAt(long timeMs) {
        workedMs = timeMs;
    }

    void worked(long timeMs) {
        if (inARow > 0) {
            listener.event(Event.busRecovered(timeMs / 1000.0, inARow));
        }
        inARow = 0;
        owed = Math.max(0, owed - FORGIVEN_PER_GOOD_TICK);
        workedMs = timeMs;
    }

    /** Null while the budget lasts. */
    @Nullable
    Verdict failed(long timeMs, DeviceException error) {
        if (inARow++ == 0) {
            listener.event(new Event(timeMs / 1000.0, Event.BUS_ERROR, String.valueOf(error.getMessage())));
        }
        if (++owed > MOST_OWED) {
            return Verdict.fault("the cycler fails too often: " + error.getMessage());
        }
        // Where ticks are long, one failure alone is not yet a silence.
        return timeMs - workedMs < IN_A_ROW_MS || inARow < 2
                ? null
                : Verdict.fault("the cycler has failed for " + (timeMs - workedMs) + " ms: " + error.getMessage());
    }
}
