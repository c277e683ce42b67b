package cellrig.hil.internal.safety;

/**
 * Notices a sensor that used to be noisy and now repeats itself to the last bit, for far longer than it ever did. A
 * sensor that was always quiet says nothing by repeating.
 */
final class NoiseMonitor {
    private static final int LEAST_CHANGES = 30;
    private static final int MEMORY_CHANGES = 200;
    private static final double NOISY_SHARE = 0.25;
    private static final int LEAST_REPEATS = 30;
    private static final int TIMES_THE_LONGEST = 10;

    /** A quiet signal flickers by one count, or glitches and comes back to about where it was. Noise does neither. */
    private static final double LEAST_COUNTS = 1.5;

    private double last = Double.NaN;
    private double lastChange;
    private double count = Double.POSITIVE_INFINITY;
    private double reversalShare;
    private double longestDwell;
    private int changes;
    private int repeats;
    private long changedMs;

    /** {@code steady} says that the true value is at rest, so that what moves the reading is noise. */
    boolean hasFrozenAfter(double value, boolean steady, long timeMs) {
        double change = value - last;
        last = value;
        if (change == 0) {
            repeats++;
            return changes >= LEAST_CHANGES
                    && reversalShare >= NOISY_SHARE
                    && repeats >= Math.max(LEAST_REPEATS, TIMES_THE_LONGEST * longestDwell);
        }
        if (steady && !Double.isNaN(change)) {
            count = Math.min(count, Math.abs(change));
            boolean reversal = change * lastChange < 0
                    && Math.abs(change) > LEAST_COUNTS * count
                    && Math.abs(change + lastChange) > Math.abs(change) / 4;
            changes = Math.min(MEMORY_CHANGES, changes + 1);
            reversalShare += ((reversal ? 1 : 0) - reversalShare) / changes;
            longestDwell = Math.max(repeats + 1, longestDwell - longestDwell / MEMORY_CHANGES);
        }
        lastChange = steady ? change : 0;
        changedMs = timeMs;
        repeats = 0;
        return false;
    }

    long changedMs() {
        return changedMs;
    }
}
