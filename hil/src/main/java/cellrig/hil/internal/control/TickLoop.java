package cellrig.hil.internal.control;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.PromptWaking;
import cellrig.hil.RunListener;
import cellrig.hil.internal.safety.BusErrorBudget;
import cellrig.hil.internal.safety.Finding;
import cellrig.hil.internal.safety.RecentSetpoints;
import cellrig.hil.internal.safety.Shutdown;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Patience;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Limits;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Runs one job on the calling thread: start-up, a tick at every deadline, and a safe stop however it ends. */
public final class TickLoop {
    public static final String FOUND_ON = "the cycler's output was already on, and was switched off first";

    /** What a device event begins with, before the cycler's identity. */
    public static final String CYCLER = "cycler: ";

    private static final Log LOG = Log.of(TickLoop.class);

    private static final Duration OUTAGE_RETRY = Duration.ofMillis(500);

    private final Job job;
    private final RunState state;
    private final ChannelBench bench;
    private final Cycler cycler;
    private final MonotonicClock clock;
    private final RunListener listener;
    private final Schedule schedule;
    private final BusErrorBudget budget;
    private final Duration watchdog;
    private final Histogram latenessMicros = new Histogram(3_600_000_000L, 2);

    /** Null until the cycler is taken over. */
    private @Nullable Takeover takeover;

    private Ticker.Orders orders = new Ticker.Orders(false, RunState.NO_SKIP);
    private long missedTicks;

    /** A driver may try a current as it arms, so an arming that failed may have left one flowing. */
    private boolean arming;

    /** What follows from the cycler's own account of itself. */
    private record Takeover(Instrument instrument, Shutdown shutdown, SetpointAccount account, Ticker ticker) {}

    /** Goes on from the state, which may be the job's start. */
    public TickLoop(RunState state, ChannelBench bench, RunListener listener) {
        this.state = state;
        this.bench = bench;
        this.listener = listener;
        job = state.job();
        cycler = bench.cycler();
        clock = bench.clock();
        watchdog = Shutdown.watchdogFor(job.periodMs());
        schedule = new Schedule(bench, job.periodMs(), state.nextMs());
        budget = new BusErrorBudget(state.nextMs());
        state.tell(listener::event);
    }

    public LoopResult run() {
        Verdict verdict;
        try {
            start();
            verdict = tickUntilOver();
        } catch (DeviceException e) {
            verdict = Verdict.fault(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            LoopResult result = end(Verdict.fault("internal error (see run.log): " + e));
            LOG.error("The loop failed", e);
            return result;
        }
        return end(verdict);
    }

    private void start() throws DeviceException {
        if (clock.isReal()) {
            PromptWaking.request();
        }
        bench.bus().awaitEnd(clock);
        tell(Event.DEVICE, CYCLER + Patience.ask(clock, cycler::identify));
        if (Patience.ask(clock, cycler::read).outputOn()) {
            tell(Event.NOTICE, FOUND_ON);
        }
        Instrument instrument = job.channel().instrument(Patience.ask(clock, cycler::instrument));
        arm(instrument, new SetpointAccount(RecentSetpoints.lagMs(instrument, job.periodMs())));
        schedule.startAt(state.nextMs());
    }

    private void arm(Instrument instrument, SetpointAccount account) throws DeviceException {
        takeover = new Takeover(
                instrument,
                new Shutdown(cycler, instrument, clock, bench.bus(), watchdog),
                account,
                new Ticker(state, bench, instrument, account, listener));
        Limits limits = job.channel().limits();
        arming = true;
        Patience.ask(clock, () -> {
            cycler.arm(new Protection(limits.voltageV(), limits.currentA(), watchdog));
            return true;
        });
        arming = false;
    }

    private Verdict tickUntilOver() throws DeviceException {
        long endMs = job.durationMs().orElse(Long.MAX_VALUE);
        for (long leftMs; (leftMs = endMs - state.profileMs(schedule.timeMs())) > 0; ) {
            schedule.await();
            String outage = outage();
            long missed = outage == null ? schedule.dropMissed(leftMs) : 0;
            if (missed > 0) {
                listener.event(Event.missedTicks((schedule.timeMs() - missed * job.periodMs()) / 1000.0, missed));
                missedTicks += missed;
            }
            Verdict verdict = trouble();
            if (verdict == null) {
                verdict = outage == null
                        ? tick(state.profileMs(schedule.timeMs()) + job.periodMs() >= endMs)
                        : rideThrough(outage);
            }
            if (verdict != null) {
                return verdict;
            }
        }
        schedule.startAt(schedule.timeMs() - job.periodMs());
        return new Verdict(Outcome.PASSED, "the duration is over");
    }

    private @Nullable Verdict tick(boolean last) throws DeviceException {
        Ticker ticker = requireNonNull(takeover).ticker();
        Sampler.Moment moment = schedule.moment(ticker.hasRested());
        latenessMicros.recordValue(
                Math.min(latenessMicros.getHighestTrackableValue(), Math.max(0, (long) (1e6 * moment.latenessS()))));
        long before = state.samples();
        try {
            Verdict verdict = ticker.tick(moment, orders, last);
            int failures = budget.worked(moment.timeMs());
            if (failures > 0) {
                listener.event(Event.busRecovered(moment.timeMs() / 1000.0, failures));
            }
            if (verdict == null) {
                schedule.next();
            }
            return verdict;
        } catch (DeviceException e) {
            missedTicks += state.samples() == before ? 1 : 0;
            return failed(e);
        } finally {
            if (state.samples() > before) {
                schedule.sampled(moment);
            }
        }
    }

    private @Nullable Verdict failed(DeviceException error) throws DeviceException {
        if (budget.failed() == 1) {
            tell(Event.BUS_ERROR, String.valueOf(error.getMessage()));
        }
        if (budget.failsTooOften()) {
            return Verdict.fault("the cycler fails too often: " + error.getMessage());
        }
        if (budget.isSilent(schedule.timeMs())) {
            return rideThrough(
                    "the cycler has failed for " + budget.silentMs(schedule.timeMs()) + " ms: " + error.getMessage());
        }
        schedule.next();
        return null;
    }

    /** Why the cycler has been out of this loop's control, other than by its own silence; or null. */
    private @Nullable String outage() {
        if (bench.bus().isStopping(clock)) {
            return "its bus was stopped, since another channel on it could not be confirmed off";
        }
        double suspendedS = schedule.suspendedS();
        double stoodS = Math.max(suspendedS, schedule.lateS());
        if (stoodS <= watchdog.toSeconds()) {
            return null;
        }
        // An output that has outlived its watchdog shows that only the date was changed.
        if (cycler.hasWatchdog() ? isStillOn() : suspendedS <= watchdog.toSeconds()) {
            schedule.forgetSuspension();
            return null;
        }
        return "the computer stood still for " + Math.round(stoodS) + " s";
    }

    private boolean isStillOn() {
        try {
            CyclerReading reading = cycler.read();
            return reading.outputOn() && reading.alarm() == null;
        } catch (DeviceException e) {
            return false;
        }
    }

    /** Secures the output, waits for the same cycler, records the gap and arms again. Null if the run goes on. */
    private @Nullable Verdict rideThrough(String cause) throws DeviceException {
        Takeover before = requireNonNull(takeover);
        boolean underLoad = before.ticker().supervisor().mayBeUnderLoad();
        double longestS = job.channel().supervision().longestOutage(underLoad).toMillis() / 1000.0;
        if (longestS == 0 || state.last().isEmpty()) {
            return Verdict.fault(cause);
        }
        tell(Event.OUTAGE, cause);
        boolean off = underLoad && before.shutdown().run(true, this::warn, this::isInterrupted);
        while (!off && !before.shutdown().tryOnce()) {
            Verdict verdict = trouble();
            if (verdict != null) {
                return verdict;
            }
            if (schedule.unsampledS() > longestS) {
                return Verdict.fault(cause + "; after " + Math.round(schedule.unsampledS()) + " s it is not back: "
                        + before.shutdown().obstacle());
            }
            clock.sleep(OUTAGE_RETRY);
        }
        double flowingS = underLoad ? schedule.unsampledS() : 0;
        if (schedule.unsampledS() > longestS + OUTAGE_RETRY.toSeconds() + job.periodMs() / 1000.0) {
            return Verdict.fault(cause);
        }
        bench.bus().awaitEnd(clock);
        arm(before.instrument(), before.account());
        leaveGap(flowingS);
        budget.worked(state.nextMs());
        tell(Event.NOTICE, "it rode through an outage: " + cause);
        return null;
    }

    /** Current may have flowed for so long since the last sample, unless a watchdog of its own ended it sooner. */
    private void leaveGap(double flowingS) {
        Sample last = state.last().orElseThrow();
        double mostS = cycler.hasWatchdog() && !cycler.sharesWatchdog()
                ? Math.min(flowingS, Gap.longestFlowS(job.periodMs()))
                : flowingS;
        Gap gap = Gap.of(
                last,
                schedule.unsampledS(),
                mostS,
                new Gap.Found(clock.unixTimeS(), !cycler.hasWatchdog(), cycler.hasWatchdog()),
                job.periodMs(),
                job.channel().limits().currentA());
        state.leaveGap(gap.millis(), gap.movedAh());
        listener.event(gap.toEvent(last));
        schedule.startAt(state.nextMs());
    }

    /** A reason to stop that does not come from the cycler. */
    private @Nullable Verdict trouble() {
        bench.controls().drain(this::obey);
        Optional<Verdict> interruption = bench.controls().interruption();
        if (interruption.isPresent()) {
            return interruption.get();
        }
        Optional<String> failure = listener.failure();
        if (failure.isPresent()) {
            return Verdict.fault(failure.get());
        }
        return bench.chamber().isEmpty() ? null : bench.chamber().get().trouble(job);
    }

    private void obey(Controls.Action action, String text) {
        tell(action.word(), text);
        orders = switch (action) {
            case PAUSE, CONTINUE -> new Ticker.Orders(action == Controls.Action.PAUSE, orders.skippedStep());
            case SKIP ->
                new Ticker.Orders(
                        orders.pause(),
                        Math.max(state.stepCount(), job.profile().isPresent() ? 1 : 0));
            case STOP, NOTE -> orders;
        };
    }

    /** "Off" comes first. Trouble is told before any long wait for it, since a kill in that wait must not lose it. */
    private LoopResult end(Verdict ended) {
        Takeover own = takeover;
        Optional<Finding> trip = own == null ? Optional.empty() : own.ticker().trip();
        boolean offAtOnce = own != null && own.shutdown().tryOnce();
        if (ended.outcome().isTrouble()) {
            tellTrouble(ended, trip);
        }
        Optional<Boolean> off = own == null ? Optional.empty() : Optional.of(switchOff(own, ended, offAtOnce));
        if (ended.outcome().isTrouble() || !off.orElse(true)) {
            bench.chamber().ifPresent(chamber -> leave(chamber, trip));
        }
        off.ifPresent(confirmed -> tell(
                confirmed ? Event.OUTPUT_OFF : Event.DANGER,
                confirmed
                        ? "the output reads back as off"
                        : "THE OUTPUT COULD NOT BE CONFIRMED OFF. Check the cycler now."));
        if (own != null) {
            own.account().note().ifPresent(note -> tell(Event.NOTICE, note));
            state.ammeterNote().ifPresent(note -> tell(Event.NOTICE, note));
            trip.filter(finding -> finding.kind().isThermal() && bench.channels() > 1)
                    .flatMap(finding -> bench.chamber())
                    .ifPresent(
                            chamber -> new HotCellWatch(state, bench, schedule, own.ticker(), listener).run(chamber));
        }
        Verdict verdict = off.orElse(true)
                ? ended
                : Verdict.fault(ended.reason() + "; then the output could not be confirmed off");
        return new LoopResult(verdict, off, state.samples(), missedTicks, latenessMicros);
    }

    private void tellTrouble(Verdict ended, Optional<Finding> trip) {
        if (state.samples() > 0) {
            tellWhileStopping(new Event(
                    Math.min(state.suspectFromS(), trip.map(Finding::sinceMs).orElse(Long.MAX_VALUE) / 1000.0),
                    Event.SUSPECT,
                    "if a sensor failed, the samples from here on may be wrong"));
        }
        tellWhileStopping(new Event(
                schedule.timeMs() / 1000.0,
                ended.outcome() == Outcome.TRIPPED ? Event.TRIP : Event.FAULT,
                ended.reason(),
                trip.map(finding -> Map.<String, Object>of(
                                Event.CHECK, finding.kind().word()))
                        .orElse(Map.of())));
    }

    private boolean switchOff(Takeover own, Verdict ended, boolean isOff) {
        boolean underLoad = own.ticker().supervisor().mayBeUnderLoad();
        if (!isOff && !own.shutdown().run(underLoad || arming, this::warn, this::isInterrupted)) {
            return false;
        }
        try {
            if (underLoad
                    && state.last().isPresent()
                    && ended.outcome().isTrouble()
                    && schedule.unsampledS() > watchdog.toSeconds()) {
                // Only a sample can carry the charge of that time into the counters.
                leaveGap(schedule.unsampledS());
                own.ticker().observe(schedule.moment(true));
            }
            cycler.release();
        } catch (DeviceException | RuntimeException e) {
            tell(Event.NOTICE, "the cycler stays in remote control: " + e.getMessage());
        }
        return true;
    }

    /** The chamber hears before the files are completed, since a disk that hangs must not keep it hot. */
    private void leave(ChamberControl chamber, Optional<Finding> trip) {
        listener.failure().ifPresent(chamber::park);
        trip.filter(finding -> finding.kind().isThermal())
                .ifPresent(finding -> chamber.hold(
                        Verdict.trip(finding.reason()).of(job.channel().name()).reason()));
        chamber.leaveInTrouble(job.channel());
    }

    private void warn(String warning) {
        if (!cycler.hasWatchdog()) {
            bench.chamber().ifPresent(chamber -> chamber.park("an output with no watchdog could not be confirmed off"));
        }
        tellWhileStopping(new Event(schedule.timeMs() / 1000.0, Event.DANGER, warning));
    }

    private void tellWhileStopping(Event event) {
        try {
            listener.event(event);
        } catch (RuntimeException e) {
            LOG.error("A listener failed during the shutdown", e);
        }
    }

    private boolean isInterrupted() {
        return bench.controls().interruption().isPresent();
    }

    private void tell(String type, String text) {
        listener.event(new Event(schedule.timeMs() / 1000.0, type, text));
    }
}
