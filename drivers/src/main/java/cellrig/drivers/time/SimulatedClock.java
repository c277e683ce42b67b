package cellrig.drivers.time;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Semaphore;

/**
 * Time that passes only when its owner sleeps. With several tasks, one runs at a time, and hands over once it is a
 * second ahead of another. So their order is always the same, and so are their results.
 */
public final class SimulatedClock implements MonotonicClock {
    /** Handing over at every tick would cost more than the tick. */
    private static final long LEAD_NANOS = 1_000_000_000;

    private final double speed;
    /** The tasks that wait their turn. Only the running one touches this. */
    private final Queue<WaitingTask> waiting =
            new PriorityQueue<>(Comparator.comparingLong(WaitingTask::nanos).thenComparingLong(WaitingTask::order));

    private volatile long nanos;
    private boolean keepsTurn;
    private long handovers;
    private long realOriginNanos;

    private record WaitingTask(long nanos, long order, Semaphore turn) {}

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
    public boolean isReal() {
        return false;
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        if (deadlineNanos <= nanos) {
            return;
        }
        if (Double.isFinite(speed)) {
            realOriginNanos = realOriginNanos == 0 ? REAL.nanos() : realOriginNanos;
            REAL.sleepUntil(realOriginNanos + (long) (deadlineNanos / speed));
        }
        nanos = deadlineNanos;
        WaitingTask next = waiting.peek();
        if (!keepsTurn && next != null && deadlineNanos - next.nanos() >= LEAD_NANOS) {
            WaitingTask own = enqueue();
            handOver();
            own.turn().acquireUninterruptibly();
        }
    }

    /** Runs work that on real time would have a thread of its own: the time that it takes is not the caller's. */
    public void aside(Runnable work) {
        long before = nanos;
        boolean kept = keepTurn(true);
        try {
            work.run();
        } finally {
            keepTurn(kept);
            nanos = before;
        }
    }

    /** While this is set, no other task runs, so that one may use what they share. Gives what it was before. */
    public boolean keepTurn(boolean keep) {
        boolean before = keepsTurn;
        keepsTurn = keep;
        return before;
    }

    @Override
    public void runTogether(Map<String, Runnable> tasksByName) {
        Map<String, Runnable> inTurn = new LinkedHashMap<>();
        tasksByName.forEach((name, task) -> {
            WaitingTask waiter = enqueue();
            inTurn.put(name, () -> {
                waiter.turn().acquireUninterruptibly();
                try {
                    task.run();
                } finally {
                    handOver();
                }
            });
        });
        handOver();
        MonotonicClock.super.runTogether(inTurn);
    }

    private WaitingTask enqueue() {
        WaitingTask waiter = new WaitingTask(nanos, handovers++, new Semaphore(0));
        waiting.add(waiter);
        return waiter;
    }

    private void handOver() {
        WaitingTask next = waiting.poll();
        if (next != null) {
            nanos = next.nanos();
            next.turn().release();
        }
    }
}
