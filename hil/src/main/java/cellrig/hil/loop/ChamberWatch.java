package cellrig.hil.loop;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls a chamber at its own pace, and keeps the latest reading with its age. On real time it has a thread; on
 * simulated time the loop steps it.
 */
final class ChamberWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChamberWatch.class);
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Duration STALE = Duration.ofSeconds(15);

    private final Chamber chamber;
    private final MonotonicClock clock;
    private volatile Dated latest;
    private volatile String lastError = "";
    private volatile boolean closed;
    private long dueNanos;

    private record Dated(Chamber.Reading reading, long nanos) {}

    /** Takes the first reading at once. From then on, only this watch may use the chamber. */
    ChamberWatch(Chamber chamber, MonotonicClock clock) throws DeviceException {
        this.chamber = chamber;
        this.clock = clock;
        latest = new Dated(chamber.read(), clock.nanos());
        dueNanos = clock.nanos() + EVERY.toNanos();
    }

    void startThread() {
        Thread thread = new Thread(
                () -> {
                    while (!closed) {
                        step();
                        clock.sleepUntil(dueNanos);
                    }
                },
                "chamber");
        thread.setDaemon(true);
        thread.start();
    }

    /** Polls, if a poll is due. */
    void step() {
        if (clock.nanos() - dueNanos < 0) {
            return;
        }
        dueNanos = clock.nanos() + EVERY.toNanos();
        try {
            latest = new Dated(chamber.read(), clock.nanos());
        } catch (DeviceException | RuntimeException e) {
            if (!closed && !lastError.equals(e.getMessage())) {
                LOG.warn("The chamber did not answer: {}", e.getMessage());
            }
            lastError = String.valueOf(e.getMessage());
        }
    }

    /** Any thread may call this. */
    double temperatureC() {
        return latest.reading().temperatureC();
    }

    /** Why the run cannot rely on the chamber, or null. Any thread may call this. */
    @Nullable
    Verdict trouble() {
        Dated now = latest;
        if (clock.nanos() - now.nanos() > STALE.toNanos()) {
            return Verdict.fault("the chamber has not answered for " + STALE.toSeconds() + " s: " + lastError);
        }
        return now.reading().alarm() == null
                ? null
                : Verdict.trip("the chamber raised an alarm: " + now.reading().alarm());
    }

    @Override
    public void close() {
        closed = true;
    }
}
