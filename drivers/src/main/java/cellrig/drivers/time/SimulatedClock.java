package cellrig.drivers.time;

/** Time that passes only when its one owner thread sleeps. Other threads may read it. */
public final class SimulatedClock implements MonotonicClock {
    private final double speed;
    private volatile long nanos;
    private long realOriginNanos;

    /** As fast as the machine can go. */
    public SimulatedClock() {
        this(Double.POSITIVE_INFINITY);
    }

    /** Held back to so many times real time. The times that it reports do not depend on the speed. */
    public SimulatedClock(double speed) {
        this.speed = speed;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        if (deadlineNanos <= nanos) {
            return;
        }
        if (Double.isFinite(speed)) {
            realOriginNanos = nanos == 0 ? REAL.nanos() : realOriginNanos;
            REAL.sleepUntil(realOriginNanos + (long) (deadlineNanos / speed));
        }
        nanos = deadlineNanos;
    }
}
