package cellrig.drivers.time;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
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

    default boolean isReal() {
        return true;
    }

    /** The date, in seconds since 1970; NaN on simulated time. Unlike {@link #nanos}, it goes on while the computer is suspended. */
    default double unixTimeS() {
        return isReal() ? System.currentTimeMillis() / 1000.0 : Double.NaN;
    }

    /** Runs tasks side by side on this clock, each on a thread of its name, and waits for them all. */
    default void runTogether(Map<String, Runnable> tasksByName) {
        List<CompletableFuture<Void>> running = new ArrayList<>();
        tasksByName.forEach((name, task) ->
                running.add(CompletableFuture.runAsync(task, work -> new Thread(work, name).start())));
        CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new)).join();
    }

    /** Returns at the deadline, or at once if it has passed. */
    void sleepUntil(long deadlineNanos);

    default void sleep(Duration duration) {
        sleepUntil(nanos() + duration.toNanos());
    }
}
