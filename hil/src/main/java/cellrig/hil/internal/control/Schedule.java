package cellrig.hil.internal.control;

import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;

/** A job's deadlines. They are absolute, so a late tick never shifts those after it. */
final class Schedule {
    private final ChannelBench bench;
    private final MonotonicClock clock;
    private final long periodMs;
    private final long periodNanos;
    private final long keepAliveNanos;
    private long timeMs;
    private long originNanos;
    private long lateNanos;
    private long sampledNanos;

    /** The date, less the monotonic clock. It grows while the computer is suspended, since that clock then stands. */
    private double sampledOffsetS;

    Schedule(ChannelBench bench, long periodMs, long timeMs) {
        this.bench = bench;
        this.periodMs = periodMs;
        this.timeMs = timeMs;
        clock = bench.clock();
        periodNanos = periodMs * 1_000_000;
        keepAliveNanos = bench.cycler().longestSilence().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    }

    /** The test time of the tick in hand. */
    long timeMs() {
        return timeMs;
    }

    /** The tick of this test time is due at the first deadline from now. */
    void startAt(long firstMs) {
        timeMs = firstMs;
        lateNanos = 0;
        originNanos = bench.firstDeadline(periodNanos) - timeMs * 1_000_000;
        sampledNanos = clock.nanos();
        forgetSuspension();
    }

    void next() {
        timeMs += periodMs;
    }

    /** Waits for the tick in hand, or until the bus must stop. */
    void await() {
        long deadlineNanos = originNanos + timeMs * 1_000_000;
        while (deadlineNanos - clock.nanos() > keepAliveNanos && !bench.bus().isStopping(clock)) {
            clock.sleepUntil(clock.nanos() + Math.min(keepAliveNanos, (deadlineNanos - clock.nanos()) / 2));
            keepAlive();
        }
        if (!bench.bus().isStopping(clock)) {
            bench.await(deadlineNanos, periodNanos);
        }
        lateNanos = clock.nanos() - deadlineNanos;
    }

    /** Passes over ticks that are a whole period late, but not over the last of so much time. Gives how many. */
    long dropMissed(long leftMs) {
        long missed = Math.min(lateNanos / 1_000_000, leftMs - 1) / periodMs;
        timeMs += missed * periodMs;
        lateNanos -= missed * periodNanos;
        return missed;
    }

    double lateS() {
        return lateNanos / 1e9;
    }

    Sampler.Moment moment(boolean paused) {
        double ambientC = bench.chamber().isPresent() ? bench.chamber().get().temperatureC() : Double.NaN;
        return new Sampler.Moment(timeMs, Math.max(0, lateS()), clock.unixTimeS(), ambientC, paused);
    }

    void sampled(Sampler.Moment moment) {
        sampledNanos = originNanos + moment.timeMs() * 1_000_000;
        sampledOffsetS = moment.unixTimeS() - (sampledNanos + lateNanos) / 1e9;
    }

    /** How long ago the last sample was taken. */
    double unsampledS() {
        return (clock.nanos() - sampledNanos) / 1e9 + suspendedS();
    }

    /** By how much the date has run ahead of the clock since the last sample. */
    double suspendedS() {
        double aheadS = offsetS() - sampledOffsetS;
        return aheadS > 0 ? aheadS : 0;
    }

    void forgetSuspension() {
        sampledOffsetS = offsetS();
    }

    private double offsetS() {
        return clock.unixTimeS() - clock.nanos() / 1e9;
    }

    private void keepAlive() {
        try {
            if (!bench.bus().isStopping(clock)) {
                bench.cycler().read();
            }
        } catch (DeviceException e) {
            // The tick finds out for itself.
        }
    }
}
