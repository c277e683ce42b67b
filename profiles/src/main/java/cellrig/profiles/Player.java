package cellrig.profiles;

import cellrig.formats.Decimals;
import cellrig.formats.Location;
import cellrig.formats.Range;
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

    private final Range cutOffV;
    private final Listener listener;
    /** The steps now running, outermost first. Between calls the last one is an action. */
    private final List<ActiveStep> activeSteps = new ArrayList<>();

    private final Set<Location> cutShort = new HashSet<>();
    private @Nullable Step upcoming;
    private @Nullable Demand inForce;
    private @Nullable String failure;
    private long resumedMs;
    private long demands;
    private boolean skipping;
    private int stepCount;
    private long cyclesBefore;
    private long cyclesInStep;

    /** Hears of each action as it starts and ends. */
    public interface Listener {
        default void stepStarted(int stepCount, String label) {}

        default void stepEnded(int stepCount, String reason) {}

        /** A step met a cut-off as it began, which is seldom what was meant. Each step is told of once. */
        default void stepCutShort(String why) {}
    }

    private static final class ActiveStep {
        private final Step step;
        private final Observation start;
        /** Earlier than the start's own time if the tick at which the step was due was missed. */
        private final long dueMs;

        private int child;
        private int pass;
        private long passBeganMs;
        private long demandsBeforePass;

        ActiveStep(Step step, Observation start, long dueMs, long demands) {
            demandsBeforePass = demands;
            this.step = step;
            this.start = start;
            this.dueMs = dueMs;
            passBeganMs = dueMs;
        }

        long endMs() {
            return dueMs + step.ending().afterMs();
        }
    }

    Player(Step root, Range cutOffV, Listener listener) {
        this.cutOffV = cutOffV;
        this.listener = listener;
        upcoming = root;
    }

    /** What to apply until the next tick, or null once the profile is over. */
    public @Nullable Demand advance(Observation now) {
        long dueMs = upcoming == null ? endWhatIsOver(now) : now.timeMs();
        while (upcoming != null) {
            start(upcoming, now, dueMs);
            dueMs = endWhatIsOver(now);
        }
        inForce = activeSteps.isEmpty() ? null : demand(now);
        demands++;
        return inForce;
    }

    /** Says that the output was off until this time, so the readings just after it do not show the step at work. */
    public void resumedAt(long timeMs) {
        resumedMs = timeMs;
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
        activeSteps.add(new ActiveStep(step, now, dueMs, demands));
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
            return end(activeSteps.size() - 1, "the operator", now.timeMs());
        }
        double stepA = inForce == null ? running().drive().firstA(now.voltageV()) : Double.NaN;
        AtLimit atLimit = atLimit(now, stepA);
        if (atLimit == AtLimit.END) {
            return endAtCutOff(0, now);
        }
        for (int depth = 0; depth < activeSteps.size(); depth++) {
            ActiveStep active = activeSteps.get(depth);
            for (Condition condition : active.step.ending().until()) {
                if (condition.isBlind(now)) {
                    return giveUp(active, "cannot see " + Location.quote(condition.text()), now);
                }
                if (now.timeMs() > active.start.timeMs()
                        ? condition.isMet(active.start, Math.max(active.start.timeMs(), resumedMs), now)
                        : condition.isMetBefore(now, stepA)) {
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
                        : end(depth, "time", active.endMs());
            }
        }
        return atLimit == AtLimit.STOP ? endAtCutOff(activeSteps.size() - 1, now) : now.timeMs();
    }

    private long endAtCutOff(int depth, Observation now) {
        if (now.timeMs() - innermost().start.timeMs() <= AT_ONCE_MS
                && cutShort.add(running().where())) {
            listener.stepCutShort(running().where() + ": the step ended at once, at the cell's "
                    + (now.voltageV() >= cutOffV.high() ? "upper" : "lower") + " cut-off");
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
    private @Nullable AtLimit atLimit(Observation now, double stepA) {
        double flow = inForce == null || inForce.mode() == Demand.Mode.VOLTAGE ? 0 : inForce.value();
        if (now.voltageV() <= cutOffV.low() && (flow < 0 || now.movesVoltage(stepA, false))) {
            return running().atMin();
        }
        return now.voltageV() >= cutOffV.high() && (flow > 0 || now.movesVoltage(stepA, true))
                ? running().atMax()
                : null;
    }

    private long giveUp(ActiveStep active, String why, Observation now) {
        failure = active.step.where() + ": the step " + why;
        return end(0, "it " + why, now.timeMs());
    }

    private long end(int depth, String reason, long atMs) {
        cyclesBefore += running().drive().passes(atMs - innermost().dueMs);
        cyclesInStep = 0;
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
