package cellrig.drivers.link;

import cellrig.drivers.internal.log.Log;
import java.io.Closeable;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Keeps the serial ports open during shutdown, so that "off" can still be sent. */
final class ShutdownHold implements Closeable {
    private static final Duration LONGEST = Duration.ofMinutes(1);
    private static final Set<ShutdownHold> HELD = new HashSet<>();

    static {
        // The library cannot forget a hook, so one serves every port that is ever opened.
        SerialWire.beforePortsClose(ShutdownHold::awaitAll);
    }

    private ShutdownHold() {}

    /** The hold lasts until it is closed. */
    static ShutdownHold take() {
        ShutdownHold hold = new ShutdownHold();
        synchronized (HELD) {
            HELD.add(hold);
        }
        return hold;
    }

    @Override
    public void close() {
        synchronized (HELD) {
            HELD.remove(this);
            HELD.notifyAll();
        }
    }

    private static void awaitAll() {
        long deadlineNanos = System.nanoTime() + LONGEST.toNanos();
        synchronized (HELD) {
            try {
                while (!HELD.isEmpty() && deadlineNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(HELD, deadlineNanos - System.nanoTime());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            if (!HELD.isEmpty()) {
                Log.of(ShutdownHold.class).error("The serial ports are being closed while still in use");
            }
        }
    }
}
