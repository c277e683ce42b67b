package cellrig.hil.internal.safety;

import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;

/** Simulated time, which like the machine's own does not start at zero. */
final class TestClock implements MonotonicClock {
    private static final long ORIGIN_NANOS = Duration.ofDays(30).toNanos();

    private long nanos = ORIGIN_NANOS;

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        nanos = Math.max(nanos, deadlineNanos);
    }

    long elapsedMs() {
        return (nanos - ORIGIN_NANOS) / 1_000_000;
    }

    void sleepMs(long ms) {
        sleep(Duration.ofMillis(ms));
    }
}
