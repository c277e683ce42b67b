package cellrig.profiles;

import static java.util.Objects.requireNonNull;

import cellrig.formats.Decimals;
import cellrig.formats.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Advances a profile, one observation at a time. It has no clock: the same observations give the same demands. One
 * thread at a time may use it.
 */
public final class Player {
    private static final long AT_ONCE_MS = 500;
    private static final String BY_TIME = "time";
    private static final String BY_OPERATOR = "the operator";

    private final Step root;
    private final Scale scale;
    private final long lagMs;
    private final Listener listener;
    /** The steps now running, outermost first. Between calls the last one is an action. */
    private final List<ActiveStep> activeSteps = new ArrayList<>();

    private final Set<Location> cutShort = new HashSet<>();
    private final Coverage coverage;
    private @Nullable Step upcoming;
    private @Nullable Demand inForce;
    private @Nullable String failure;
    private @Nullable Observation previous;
    /** The latest observation whose voltage differs from the present one. */
    private @Nullable Observation earlier;
    /** Whether the readings may still lag behind the step that was running when this observation came. */
    private boolean lagging;
    /** Whether this observation does not show that step yet. */
    private boolean stale;

    private long demands;
    private boolean skipping;
    private int stepCount;
    private long cyclesBefore;
    private long cyclesInStep;

    /** Hears of each action as it starts and ends. */
    public interface Listener {
        default void stepStarted(int stepCount, String label) {}

        default void stepEnded(int stepCount, String reason) {}

        /**
         * A step met a cut-off as it began, or the profile ended with steps never reached or with nothing done. Any of
         * these is seldom what was meant. Each step is told of once.
         */
        default void stepCutShort(String why) {}
    }

    private static final class ActiveStep {
        private final Step step;
        private final long startMs;
        private final StepReadings readings;
        private final EndConditions conditions;
        /** Earlier than the start's own time if the tick at which the step was due was missed. */
        private final long dueMs;

        private int child;
        private int pass;
        private long passBeganMs;
        private long demandsBeforePass;

        ActiveStep(Step step, long startMs, long dueMs, long demands, StepReadings readings, EndConditions conditions) {
            demandsBeforePass = demands;
            this.step = step;
            this.startMs = startMs;
            this.readings = readings;
            this.conditions = conditions;
            this.dueMs = dueMs;
            passBeganMs = dueMs;
        }

        long endMs() {
            return dueMs + step.ending().afterMs();
        }
    }

    Player(Step root, Scale scale, long lagMs, Listener listener) {
        this.root = root;
        this.scale = scale;
        this.lagMs = lagMs;
        coverage = new Coverage(atOnceMs());
        this.listener = listener;
        upcoming = root;
    }

    /** What to apply until the next tick, or null once the profile is over. */
    public @Nullable Demand advance(Observation now) {
        if (upcoming == null && activeSteps.isEmpty()) {
            return null;
        }
        observe(now);
        long dueMs = upcoming == null ? endWhatIsOver(now) : now.timeMs();
        while (upcoming != null) {
            start(upcoming, now, dueMs);
            dueMs = endWhatIsOver(now);
        }
        inForce = activeSteps.isEmpty() ? null : demand(now);
        demands++;
        if (inForce == null && failure == null) {
            conclude();
        }
        return inForce;
    }

    /** Says that the output was off until this time, so the readings just after it do not show the step at work. */
    public void resumedAt(long timeMs) {
        activeSteps.forEach(active -> active.conditions.resumedAt(timeMs));
    }

    /** Ends the running action at the next observation. */
    public void skip() {
        skipping = true;
    }

    /** How many actions have started. */
    public int stepCount() {
        return stepCount;
    }

    /** How many passes of drive cycles are complete. */
    public long cycleCount() {
        return cyclesBefore + cyclesInStep;
    }

    /** Why the profile gave up, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** The places of the steps that have not started so far, in order. A group stands for all its steps. */
    public List<Location> neverReached() {
        return coverage.neverReached(root);
    }

    /** Whether every step that was to drive a current has ended at once. It is false for a profile of rests. */
    public boolean didNothing() {
        return coverage.didNothing();
    }

    private void conclude() {
        coverage.notice(root).ifPresent(listener::stepCutShort);
        if (coverage.didNothingEitherWay()) {
            failure = root.where() + ": every charge and discharge ended at once; their end conditions may be swapped";
        } else if (coverage.didNothing()) {
            listener.stepCutShort(
                    root.where() + ": no charge was moved, since every step that drives a current ended at once");
        }
    }

    private long atOnceMs() {
        return Math.max(AT_ONCE_MS, lagMs);
    }

    private void observe(Observation now) {
        Observation before = previous == null ? now : previous;
        if (earlier == null || before.voltageV() != now.voltageV()) {
            earlier = before;
        }
        previous = now;
        lagging = inForce != null && !innermost().readings.lagIsOver(now);
        if (lagging) {
            for (ActiveStep active : activeSteps) {
                active.readings.asked(requireNonNull(inForce), before.voltageV());
                active.conditions.observe(now, before);
            }
        }
        stale = lagging && !innermost().readings.ownsCurrent(now);
    }

    private Demand demand(Observation now) {
        Step.Action action = running();
        long elapsedMs = now.timeMs() - innermost().dueMs;
        cyclesInStep = action.drive().passes(elapsedMs);
        return new Demand(
                action.drive().mode(),
                action.drive().valueAt(elapsedMs),
                action.atMin() == AtLimit.CLAMP,
                action.atMax() == AtLimit.CLAMP);
    }

    private void start(Step step, Observation now, long dueMs) {
        upcoming = null;
        StepReadings readings = new StepReadings(now, scale, lagMs);
        activeSteps.add(new ActiveStep(
                step, now.timeMs(), dueMs, demands, readings, new EndConditions(step, readings, now, stale)));
        coverage.started(step);
        if (step instanceof Step.Group group) {
            start(group.steps().get(0), now, dueMs);
        } else if (step instanceof Step.Action action) {
            inForce = null;
            listener.stepStarted(++stepCount, action.label());
        }
    }

    /** Ends the outermost step that is over, if any, and gives the time at which the next one is due. */
    private long endWhatIsOver(Observation now) {
        if (activeSteps.isEmpty()) {
            return now.timeMs();
        }
        if (skipping) {
            skipping = false;
            return end(activeSteps.size() - 1, BY_OPERATOR, now.timeMs());
        }
        AtLimit atLimit = atLimit(now);
        int endingDepth = atLimit == AtLimit.END ? depthOfInnermostFile() : activeSteps.size();
        for (int depth = 0; depth < endingDepth; depth++) {
            ActiveStep active = activeSteps.get(depth);
            for (Condition condition : active.step.ending().until()) {
                if (condition.isBlind(now)) {
                    return giveUp(active, "cannot see " + Location.quote(condition.text()), now);
                }
                if (now.timeMs() > active.startMs
                        ? active.conditions.isMet(condition, now, requireNonNull(earlier))
                        : condition.isMetBefore(now, wouldMoveVoltage(now, true), wouldMoveVoltage(now, false))) {
                    return end(depth, condition.text(), now.timeMs());
                }
            }
            if (now.timeMs() >= active.endMs()) {
                return active.step.ending().timeUpFails()
                        ? giveUp(
                                active,
                                "did not reach its end in "
                                        + Decimals.significant(
                                                active.step.ending().afterMs() / 3.6e6, 3) + " h",
                                now)
                        : end(depth, BY_TIME, active.endMs());
            }
        }
        if (atLimit == AtLimit.END) {
            return endAtCutOff(endingDepth, now);
        }
        return atLimit == AtLimit.STOP ? endAtCutOff(activeSteps.size() - 1, now) : now.timeMs();
    }

    private int depthOfInnermostFile() {
        int depth = activeSteps.size() - 1;
        while (depth > 0 && !(activeSteps.get(depth).step instanceof Step.Group group && group.wholeFile())) {
            depth--;
        }
        return depth;
    }

    private long endAtCutOff(int depth, Observation now) {
        if (now.timeMs() - innermost().startMs <= atOnceMs()
                && cutShort.add(running().where())) {
            listener.stepCutShort(running().where() + ": the step ended at once, at the cell's "
                    + (now.voltageV() >= scale.cutOffV().high() ? "upper" : "lower") + " cut-off");
        }
        return end(depth, "the cell's cut-off", now.timeMs());
    }

    private ActiveStep innermost() {
        return activeSteps.get(activeSteps.size() - 1);
    }

    private Step.Action running() {
        return (Step.Action) innermost().step;
    }

    /** What the running action does about a cut-off that it has driven the voltage to, or would drive it past; else null. */
    private @Nullable AtLimit atLimit(Observation now) {
        if (now.voltageV() <= scale.cutOffV().low() && drivesVoltage(now, false)) {
            return running().atMin();
        }
        return now.voltageV() >= scale.cutOffV().high() && drivesVoltage(now, true)
                ? running().atMax()
                : null;
    }

    private boolean drivesVoltage(Observation now, boolean up) {
        if (inForce == null) {
            return wouldMoveVoltage(now, up);
        }
        double sign = up ? 1 : -1;
        StepReadings readings = innermost().readings;
        // By the time a drive cycle's pulse is read, the cycle may have moved on.
        boolean flows = (inForce.mode() != Demand.Mode.VOLTAGE && sign * inForce.value() > 0)
                || (running().drive() instanceof Drive.Cycle && readings.flows(now, up));
        return flows && readings.ownsVoltage(now, requireNonNull(earlier), up);
    }

    /** Whether the running action has yet to begin, and would keep the voltage moving that way. */
    private boolean wouldMoveVoltage(Observation now, boolean up) {
        double stepA = inForce == null ? running().drive().firstA(now.voltageV()) : Double.NaN;
        Observation before = requireNonNull(earlier);
        return now.movesVoltage(stepA, up)
                && (!lagging
                        || before.movesVoltage(stepA, up)
                        || innermost().readings.hasRelaxed(now, before, up));
    }

    private long giveUp(ActiveStep active, String why, Observation now) {
        failure = active.step.where() + ": the step " + why;
        return end(0, "it " + why, now.timeMs());
    }

    private long end(int depth, String reason, long atMs) {
        cyclesBefore += running().drive().passes(atMs - innermost().dueMs);
        cyclesInStep = 0;
        coverage.ended(running(), atMs - innermost().dueMs, reason.equals(BY_TIME) || reason.equals(BY_OPERATOR));
        listener.stepEnded(stepCount, reason);
        activeSteps.subList(depth, activeSteps.size()).clear();
        while (upcoming == null && !activeSteps.isEmpty()) {
            ActiveStep parent = innermost();
            Step.Group group = (Step.Group) parent.step;
            parent.child = (parent.child + 1) % group.steps().size();
            if (parent.child == 0 && isOverAfterAPass(parent, group, atMs)) {
                activeSteps
                        .subList(failure == null ? activeSteps.size() - 1 : 0, activeSteps.size())
                        .clear();
            } else {
                upcoming = group.steps().get(parent.child);
            }
        }
        return atMs;
    }

    /** A pass in which every step was over before it began would be followed by nothing but more of the same. */
    private boolean isOverAfterAPass(ActiveStep active, Step.Group group, long atMs) {
        // Time alone does not tell, since it stands still in a pause. Demands alone do not, since ticks may be missed.
        boolean idle = active.passBeganMs == atMs && active.demandsBeforePass == demands;
        active.demandsBeforePass = demands;
        active.passBeganMs = atMs;
        if (idle && group.ending().timeUpFails()) {
            failure = group.where() + ": the loop cannot reach its end, since each of its steps is over already";
        }
        return ++active.pass == group.repeats() || idle;
    }
}
