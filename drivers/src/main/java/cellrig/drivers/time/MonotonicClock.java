package cellrig.drivers.time;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Nanoseconds from an arbitrary origin. They never go back, whatever happens to the date. */
public interface MonotonicClock {
    /** The machine's own clock. Any thread may use it. */
    MonotonicClock REAL = new MonotonicClock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleepUntil(long deadlineNanos) {
            for (long left; (left = deadlineNanos - System.nanoTime()) > 0; ) {
                LockSupport.parkNanos(left);
            }
        }
    };

    long nanos();

    /** Returns at the deadline, or at once if it has passed. */
    void sleepUntil(long deadlineNanos);

    default void sleep(Duration duration) {
        sleepUntil(nanos() + duration.toNanos());
    }
}
