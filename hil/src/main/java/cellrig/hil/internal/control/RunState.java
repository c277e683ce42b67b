package cellrig.hil.internal.control;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.estimators.State;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.hil.internal.estimation.CellFacts;
import cellrig.hil.internal.estimation.ReferenceTracker;
import cellrig.hil.internal.safety.RecentSetpoints;
import cellrig.hil.internal.safety.RestingVoltageCheck;
import cellrig.hil.internal.safety.SuspectSpan;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.profiles.Demand;
import cellrig.profiles.Observation;
import cellrig.profiles.Player;
import cellrig.rigs.Channel;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a job stands: its step, its counters and its reference. It changes only by {@link #advance}, which takes a
 * sample as it is recorded. So a run that was killed gets it back by going through its recording.
 */
public final class RunState {
    /** For {@link #advance}, when the operator has skipped nothing. */
    static final int NO_SKIP = -1;

    /** With more than this share of the capacity moved in a gap, the voltage before it says nothing of the one after. */
    private static final double MUCH_MOVED = 0.02;

    /** Outside this, the curve is so steep that the few seconds before a watchdog acts can move the voltage far. */
    private static final Range GENTLE_SOC = new Range(0.02, 0.98);

    private final Job job;
    private final ReferenceTracker tracker;
    private final double capacityAh;
    private final CutOffDetector cutOff;
    private final SuspectSpan suspectSpan;
    private final AmmeterZero zero;
    private final Sampler sampler = new Sampler();
    private final @Nullable Player player;
    private Consumer<Event> events = event -> {};
    private @Nullable Sample last;
    private @Nullable Observation believed;
    private @Nullable Demand demand;
    private RestingVoltageCheck.@Nullable Before gap;
    private long stoodMs;
    private long samples;

    public RunState(Job job, OptionalDouble trueSoc, Instrument instrument) {
        this(job, trueSoc, OptionalDouble.empty(), instrument);
    }

    /** {@code trueCapacityAh} is one cell's. */
    public RunState(Job job, OptionalDouble trueSoc, OptionalDouble trueCapacityAh, Instrument instrument) {
        this.job = job;
        Channel channel = job.channel();
        long lagMs = RecentSetpoints.lagMs(instrument, job.periodMs());
        tracker = new ReferenceTracker(
                channel.singleCell(),
                new CellFacts(channel.seriesCells(), channel.parallelCells(), trueSoc, trueCapacityAh));
        capacityAh = channel.parallelCells()
                * trueCapacityAh.orElse(channel.singleCell().model().capacityAh());
        suspectSpan = new SuspectSpan(job.channel().seriesCells(), instrument, job.periodMs());
        zero = new AmmeterZero(job.channel().cell().model().capacityAh());
        cutOff = new CutOffDetector(job.channel(), instrument, lagMs);
        player = job.profile()
                .map(profile -> profile.player(new StepEvents(), lagMs))
                .orElse(null);
    }

    /** Goes through one recorded sample. The one after it, if there is one, shows whether the operator skipped a step. */
    public void restore(Sample sample, @Nullable Sample next) {
        sampler.goOnFrom(sample);
        advance(sample, next == null ? NO_SKIP : next.stepCount() - 1);
    }

    /** Leaves a gap after the last sample, in which so much charge is thought to have flowed. */
    public void leaveGap(long gapMs, double movedAh) {
        RecordedRow row = requireNonNull(last).row();
        Channel channel = job.channel();
        double movedSoc = movedAh / capacityAh;
        boolean isSteep = referenceSoc() < GENTLE_SOC.low() || referenceSoc() > GENTLE_SOC.high();
        boolean isGuide =
                channel.limits().voltageV().contains(row.voltageV()) && Math.abs(movedSoc) < MUCH_MOVED && !isSteep;
        gap = new RestingVoltageCheck.Before(
                referenceSoc() + movedSoc,
                isGuide ? row.voltageV() / channel.seriesCells() : Double.NaN,
                row.currentA());
        sampler.leaveGap(gapMs, movedAh, row.voltageV());
    }

    public Optional<Sample> last() {
        return Optional.ofNullable(last);
    }

    public double referenceSoc() {
        return tracker.reference().of(State.SOC);
    }

    public Job job() {
        return job;
    }

    /** The next sample, for {@link #advance}. */
    Sample sample(CyclerReading reading, Sampler.Moment moment, Sampler.Assessment assessment, double setpointA) {
        return sampler.sample(
                reading, moment, assessment, setpointA, stepCount(), player == null ? 0 : player.cycleCount());
    }

    /** The one transition, for live ticks and for resume alike. Steps up to {@code skippedStep} are then left. */
    void advance(Sample sample, int skippedStep) {
        RecordedRow row = sample.row();
        long timeMs = Math.round(1000 * row.timeS());
        long profileMs = Math.round(1000 * sample.profileTimeS());
        boolean stoodStill = timeMs - profileMs != stoodMs;
        stoodMs = timeMs - profileMs;
        last = sample;
        gap = null;
        samples++;
        tracker.advance(row);
        suspectSpan.see(sample);
        zero.see(sample);
        if (player == null) {
            return;
        }
        if (stoodStill) {
            player.resumedAt(profileMs);
        }
        double voltageV = cutOff.voltageToJudge(sample, timeMs);
        // The first release flagged nothing, but it tripped on a voltage outside the limits.
        if (!sample.suspect() && job.channel().limits().voltageV().contains(row.voltageV())) {
            believed = new Observation(
                    profileMs,
                    voltageV,
                    row.currentA() - zero.offsetA(),
                    row.temperatureC(),
                    row.netAh(),
                    referenceSoc());
        } else if (believed != null) {
            believed = new Observation(
                    profileMs,
                    believed.voltageV(),
                    believed.currentA(),
                    believed.temperatureC(),
                    row.netAh(),
                    referenceSoc());
        } else {
            return;
        }
        demand = player.advance(believed);
        while (demand != null && player.stepCount() <= skippedStep) {
            player.skip();
            demand = player.advance(believed);
        }
    }

    /** What the profile asks for after the latest sample; null once it is over. */
    @Nullable
    Demand demand() {
        return demand;
    }

    /** The latest voltage that was not in doubt. */
    double believedV() {
        return requireNonNull(believed).voltageV();
    }

    /** What is known from before a gap, until the sample after it. */
    RestingVoltageCheck.@Nullable Before gap() {
        return gap;
    }

    /** From when the samples may be wrong, if a sensor has failed. There must be one. */
    double suspectFromS() {
        return suspectSpan.fromS();
    }

    AmmeterZero ammeterZero() {
        return zero;
    }

    /** Whether no reading has yet been acted on, so that no current has flowed. */
    boolean isAtStart() {
        return player == null ? last == null : believed == null;
    }

    void tell(Consumer<Event> listener) {
        events = listener;
    }

    /** The test time of the tick to come. */
    long nextMs() {
        return last == null ? 0 : sampler.timeMs() + job.periodMs();
    }

    long profileMs(long testMs) {
        return sampler.profileMs(testMs);
    }

    long samples() {
        return samples;
    }

    int stepCount() {
        return player == null ? 0 : player.stepCount();
    }

    Verdict ending() {
        Player player = requireNonNull(this.player);
        return player.failure()
                .map(why -> new Verdict(Outcome.FAILED, why))
                .orElse(new Verdict(
                        Outcome.PASSED,
                        player.didNothing()
                                ? "every step was over before it began, so no current flowed"
                                : "the profile is complete"));
    }

    private final class StepEvents implements Player.Listener {
        @Override
        public void stepStarted(int stepCount, String label) {
            tell(Event.STEP, label, Map.of("step", stepCount));
        }

        @Override
        public void stepEnded(int stepCount, String reason) {
            tell(Event.STEP_END, "ended by " + reason, Map.of("step", stepCount));
        }

        @Override
        public void stepCutShort(String why) {
            tell(Event.NOTICE, why, Map.of());
        }

        private void tell(String type, String text, Map<String, Object> details) {
            events.accept(new Event(sampler.timeMs() / 1000.0, type, text, details));
        }
    }
}
