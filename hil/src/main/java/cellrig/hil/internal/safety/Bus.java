package cellrig.hil.internal.safety;

import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The channels on one port. Where they share a watchdog, it acts only once they all fall silent. Any thread may use it. */
public final class Bus {
    /** For the other channels to notice, and to send their own "off". */
    private static final Duration NOTICE = Duration.ofMillis(1500);

    private final AtomicLong failures = new AtomicLong();
    private volatile @Nullable Silence silence;

    private record Silence(long fromNanos, long untilNanos) {}

    /** How many calls have failed on it. After any of them, the port may have been opened again. */
    long failures() {
        return failures.get();
    }

    void failed() {
        failures.incrementAndGet();
    }

    /** Has every channel switch off and then say nothing for so long, unless that is under way already. */
    synchronized void silence(MonotonicClock clock, Duration length) {
        if (!isStopping(clock)) {
            long fromNanos = clock.nanos() + NOTICE.toNanos();
            silence = new Silence(fromNanos, fromNanos + length.toNanos());
        }
    }

    /** Whether its channels must stop what they are doing. */
    public boolean isStopping(MonotonicClock clock) {
        Silence now = silence;
        return now != null && clock.nanos() - now.untilNanos() < 0;
    }

    /** Waits while nothing at all may be sent. */
    void awaitTurn(MonotonicClock clock) {
        Silence now = silence;
        if (now != null && clock.nanos() - now.fromNanos() >= 0) {
            clock.sleepUntil(now.untilNanos());
        }
    }

    /** Waits until the bus is back in use. */
    public void awaitEnd(MonotonicClock clock) {
        Silence now = silence;
        if (now != null) {
            clock.sleepUntil(now.untilNanos());
        }
    }
}
