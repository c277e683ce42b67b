package cellrig.hil.internal.safety;

/** How much failure of the cycler a run ticks on through: a second in a row, and a tenth of the ticks for a while. */
public final class BusErrorBudget {
    private static final long IN_A_ROW_MS = 1000;
    private static final double MOST_OWED = 50;
    private static final double FORGIVEN_PER_GOOD_TICK = 1.0 / 9;

    private long workedMs;
    private int inARow;
    private double owed;

    public BusErrorBudget(long startMs) {
        workedMs = startMs;
    }

    /** Gives how many ticks in a row had failed before this one. */
    public int worked(long timeMs) {
        int failures = inARow;
        inARow = 0;
        owed = Math.max(0, owed - FORGIVEN_PER_GOOD_TICK);
        workedMs = timeMs;
        return failures;
    }

    /** Gives how many ticks in a row have now failed. */
    public int failed() {
        owed++;
        return ++inARow;
    }

    public boolean failsTooOften() {
        return owed > MOST_OWED;
    }

    /** Where ticks are long, one failure alone is not yet a silence. */
    public boolean isSilent(long timeMs) {
        return inARow > 1 && silentMs(timeMs) >= IN_A_ROW_MS;
    }

    public long silentMs(long timeMs) {
        return timeMs - workedMs;
    }
}
