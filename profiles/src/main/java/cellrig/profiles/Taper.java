package cellrig.profiles;

/** Decides when a current has fallen for good: it has been seen to flow, and has then stayed low. */
final class Taper {
    private static final long STAYS_LOW_MS = 1000;
    /** A cell that is full already never takes more than the end current. */
    private static final long NEVER_FLOWED_MS = 10_000;

    private final long lagMs;
    private boolean flowed;
    private boolean wasLow;
    private long lowSinceMs;

    Taper(long lagMs) {
        this.lagMs = lagMs;
    }

    /** Takes in one reading. */
    boolean isOver(long timeMs, boolean low) {
        flowed |= !low;
        if (!wasLow) {
            lowSinceMs = timeMs;
        }
        wasLow = low;
        return low && timeMs - lowSinceMs >= (flowed ? Math.max(STAYS_LOW_MS, lagMs) : NEVER_FLOWED_MS + lagMs);
    }
}
