package cellrig.rigs.internal.bench;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.Daemons;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.SimulatedClock;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cycler whose readings also carry its pack monitor's. The monitor is polled at its own pace: on real time by a
 * thread, on simulated time beside the readings.
 */
final class CyclerWithMonitor implements Cycler {
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final Duration STALE_AFTER = Duration.ofSeconds(5);

    private final Cycler cycler;
    private final CellMonitor monitor;
    private final MonotonicClock clock;
    private volatile @Nullable TimedReading latest;
    private volatile String lastError = "";
    private volatile boolean closed;
    private long dueNanos;

    private record TimedReading(CellMonitor.Reading reading, long nanos) {}

    CyclerWithMonitor(Cycler cycler, CellMonitor monitor, MonotonicClock clock) {
        this.cycler = cycler;
        this.monitor = monitor;
        this.clock = clock;
        poll();
        if (clock.isReal()) {
            Daemons.start("monitor", this::pollUntilClosed);
        }
    }

    void close() {
        closed = true;
    }

    @Override
    public String identify() throws DeviceException {
        return cycler.identify() + "; monitor: " + monitor.identify();
    }

    /** The cell's temperature is that of its hottest sensor. */
    @Override
    public CyclerReading read() throws DeviceException {
        CyclerReading own = cycler.read();
        if (clock instanceof SimulatedClock simulated && clock.nanos() - dueNanos >= 0) {
            simulated.aside(this::poll);
        }
        TimedReading now = latest;
        if (now == null || clock.nanos() - now.nanos() > STALE_AFTER.toNanos()) {
            return CyclerReading.of(
                    own.voltageV(), own.currentA(), own.outputOn(), "its monitor does not answer: " + lastError);
        }
        CellMonitor.Reading pack = now.reading();
        return new CyclerReading(
                own.voltageV(),
                own.currentA(),
                Stream.concat(
                                pack.temperatureC().stream(),
                                Stream.of(own.temperatureC()).filter(Double::isFinite))
                        .max(Double::compare)
                        .orElse(Double.NaN),
                pack.cellV().stream().min(Double::compare).orElse(own.minCellV()),
                pack.cellV().stream().max(Double::compare).orElse(own.maxCellV()),
                pack.soc(),
                own.outputOn(),
                own.alarm() != null || pack.alarm() == null ? own.alarm() : "its monitor reports " + pack.alarm());
    }

    @Override
    public Ratings ratings() throws DeviceException {
        return cycler.ratings();
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        cycler.arm(protection);
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        cycler.apply(setpoint);
    }

    @Override
    public void switchOff() throws DeviceException {
        cycler.switchOff();
    }

    @Override
    public void release() throws DeviceException {
        cycler.release();
    }

    @Override
    public boolean hasWatchdog() {
        return cycler.hasWatchdog();
    }

    @Override
    public boolean sharesWatchdog() {
        return cycler.sharesWatchdog();
    }

    @Override
    public Optional<Duration> longestSilence() {
        return cycler.longestSilence();
    }

    @Override
    public Instrument instrument() throws DeviceException {
        return cycler.instrument();
    }

    @Override
    public boolean boundsVoltage() {
        return cycler.boundsVoltage();
    }

    @Override
    public double busiestTickInReads() {
        return cycler.busiestTickInReads();
    }

    private void pollUntilClosed() {
        for (clock.sleepUntil(dueNanos); !closed; clock.sleepUntil(dueNanos)) {
            poll();
        }
    }

    private void poll() {
        dueNanos = clock.nanos() + POLL_INTERVAL.toNanos();
        try {
            latest = new TimedReading(monitor.read(), clock.nanos());
        } catch (DeviceException | RuntimeException e) {
            lastError = String.valueOf(e.getMessage());
        }
    }
}
