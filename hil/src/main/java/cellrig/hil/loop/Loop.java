package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.PromptWaking;
import cellrig.hil.ConnectedRig;
import cellrig.hil.RunListener;
import cellrig.rigs.Limits;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job on the calling thread: start-up, a tick at every deadline, and a safe stop however it ends. It takes
 * the cycler as it is given: to drive a bench, use {@link ConnectedRig}, which first checks that it is fit to.
 */
public final class Loop {
    /** How long a silence switches a cycler off, where it has a watchdog. */
    public static final Duration WATCHDOG = Duration.ofSeconds(3);

    private static final Log LOG = Log.of(Loop.class);

    private final Job job;
    private final Position position;
    private final Station station;
    private final MonotonicClock clock;
    private final RunListener listener;
    private final Ticker ticker;
    private final Histogram latenessMicros = new Histogram(3_600_000_000L, 2);
    private final Clock wallClock = Clock.systemUTC();
    private boolean inControl;
    private long timeMs;
    private long missedTicks;

    /** Goes on from the position, which may be the job's start. */
    public Loop(Position position, Station station, RunListener listener) {
        this.position = position;
        this.station = station;
        this.listener = listener;
        job = position.job();
        clock = station.clock();
        ticker = new Ticker(position, station.cycler(), station.chamber(), listener);
        timeMs = position.nextMs();
    }

    /** @deprecated Pass a {@link RunListener}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Loop(Position position, Station station, Audience audience) {
        this(position, station, (RunListener) audience);
    }

    public LoopResult run() {
        Verdict verdict;
        try {
            verdict = startAndTick();
        } catch (DeviceException e) {
            verdict = Verdict.fault(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            Optional<Boolean> off = stop();
            LOG.error("The loop failed", e);
            return result(Verdict.fault("internal error (see run.log): " + e), off);
        }
        return result(verdict, stop());
    }

    private Verdict startAndTick() throws DeviceException {
        if (clock.isReal()) {
            PromptWaking.request();
        }
        Cycler cycler = station.cycler();
        tell(Event.DEVICE, "cycler: " + Patience.ask(clock, cycler::identify));
        if (Patience.ask(clock, cycler::read).outputOn()) {
            tell(Event.NOTICE, "the cycler's output was already on, and was switched off first");
        }
        inControl = true;
        Limits limits = job.channel().limits();
        Duration watchdog = Collections.max(List.of(WATCHDOG, Duration.ofSeconds((3 * job.periodMs() + 999) / 1000)));
        Patience.ask(clock, () -> {
            cycler.arm(new Protection(limits.voltageV(), limits.currentA(), watchdog));
            return true;
        });
        return tickUntilOver();
    }

    private Verdict tickUntilOver() {
        long periodMs = job.periodMs();
        long endMs = job.durationMs().orElse(Long.MAX_VALUE);
        long originNanos = station.firstDeadline(periodMs * 1_000_000) - timeMs * 1_000_000;
        for (; position.profileMs(timeMs) < endMs; timeMs += periodMs) {
            station.await(originNanos + timeMs * 1_000_000, periodMs * 1_000_000);
            long lateNanos = clock.nanos() - originNanos - timeMs * 1_000_000;
            long missed = Math.min(lateNanos / 1_000_000, endMs - position.profileMs(timeMs) - 1) / periodMs;
            if (missed > 0) {
                listener.event(Event.missedTicks(timeMs / 1000.0, missed));
                missedTicks += missed;
                timeMs += missed * periodMs;
                lateNanos -= missed * periodMs * 1_000_000;
            }
            Verdict verdict = trouble();
            if (verdict == null) {
                verdict = tick(lateNanos, position.profileMs(timeMs) + periodMs >= endMs);
            }
            if (verdict != null) {
                return verdict;
            }
        }
        timeMs -= periodMs;
        return new Verdict(Outcome.PASSED, "the duration is over");
    }

    private @Nullable Verdict tick(long lateNanos, boolean last) {
        latenessMicros.recordValue(Math.min(latenessMicros.getHighestTrackableValue(), Math.max(0, lateNanos / 1000)));
        double unixTimeS = clock.isReal() ? wallClock.millis() / 1000.0 : Double.NaN;
        double ambientC =
                station.chamber().isPresent() ? station.chamber().get().temperatureC() : Double.NaN;
        long before = position.samples();
        Verdict verdict = ticker.tick(new Ticker.Moment(timeMs, lateNanos / 1e9, unixTimeS, ambientC), last);
        missedTicks += position.samples() == before ? 1 : 0;
        return verdict;
    }

    /** A reason to stop that does not come from the cycler. */
    private @Nullable Verdict trouble() {
        station.controls().drain(this::obey);
        Optional<Verdict> verdict =
                station.controls().interruption().or(() -> listener.failure().map(Verdict::fault));
        return verdict.isPresent() || station.chamber().isEmpty()
                ? verdict.orElse(null)
                : station.chamber().get().trouble();
    }

    private void obey(Controls.Action action, String text) {
        tell(action.word(), text);
        switch (action) {
            case PAUSE -> ticker.setPaused(true);
            case CONTINUE -> ticker.setPaused(false);
            case SKIP -> ticker.skip();
            case STOP, NOTE -> {}
        }
    }

    private Optional<Boolean> stop() {
        if (!inControl) {
            return Optional.empty();
        }
        Cycler cycler = station.cycler();
        boolean off = new SafeStop(cycler, job.channel().limits(), clock)
                .run(
                        warning -> tell(Event.DANGER, warning),
                        () -> station.controls().interruption().isPresent());
        try {
            if (off) {
                cycler.release();
            }
        } catch (DeviceException e) {
            tell(Event.NOTICE, "the cycler stays in remote control: " + e.getMessage());
        }
        return Optional.of(off);
    }

    private LoopResult result(Verdict ended, Optional<Boolean> off) {
        if (ended.outcome().isTrouble() && position.samples() > 0) {
            listener.event(new Event(
                    ticker.suspectSinceMs(timeMs) / 1000.0,
                    Event.SUSPECT,
                    "if a sensor failed, the samples from here on may be wrong"));
        }
        if (ended.outcome().isTrouble()) {
            tell(ended.outcome() == Outcome.TRIPPED ? Event.TRIP : Event.FAULT, ended.reason());
        }
        off.ifPresent(confirmed -> tell(
                confirmed ? Event.OUTPUT_OFF : Event.DANGER,
                confirmed
                        ? "the output reads back as off"
                        : "THE OUTPUT COULD NOT BE CONFIRMED OFF. Check the cycler now."));
        Verdict verdict = off.orElse(true)
                ? ended
                : Verdict.fault(ended.reason() + "; then the output could not be confirmed off");
        return new LoopResult(verdict, off, position.samples(), missedTicks, latenessMicros);
    }

    private void tell(String type, String text) {
        listener.event(new Event(timeMs / 1000.0, type, text));
    }
}
