package cellrig.profiles;

import cellrig.formats.Location;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which steps of a profile have started, and whether any of them did something. */
final class Coverage {
    private static final int MOST_NAMED = 8;

    /** By identity, since a file that is included twice gives equal steps. */
    private final Set<Step> started = Collections.newSetFromMap(new IdentityHashMap<>());

    private final long atOnceMs;
    private boolean triedToCharge;
    private boolean triedToDischarge;
    private boolean triedToHold;
    private boolean ranItsCourse;
    private long drivenMs;

    Coverage(long atOnceMs) {
        this.atOnceMs = atOnceMs;
    }

    void started(Step step) {
        started.add(step);
    }

    /** {@code asPlanned} is for an end by time or by the operator, however soon it came. */
    void ended(Step.Action action, long lastedMs, boolean asPlanned) {
        if (!action.drive().isRest()) {
            double flow = action.drive().flow();
            triedToCharge |= flow > 0;
            triedToDischarge |= flow < 0;
            triedToHold |= flow == 0;
            ranItsCourse |= asPlanned;
            drivenMs += lastedMs;
        }
    }

    /** Whether steps were to drive a current, and all of them ended at once. */
    boolean didNothing() {
        return (triedToCharge || triedToDischarge || triedToHold) && !ranItsCourse && drivenMs <= atOnceMs;
    }

    /** A cell may be full already, or empty already, but not both. */
    boolean didNothingEitherWay() {
        return triedToCharge && triedToDischarge && didNothing();
    }

    List<Location> neverReached(Step root) {
        return missed(root).map(Step::where).distinct().toList();
    }

    /** What to tell the user once the profile is over. */
    Optional<String> notice(Step root) {
        List<Location> places = neverReached(root);
        if (places.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of((places.size() == 1 ? "this step was" : "these steps were") + " never reached: "
                + places.stream().limit(MOST_NAMED).map(Location::toString).collect(Collectors.joining(", "))
                + (places.size() > MOST_NAMED ? " and " + (places.size() - MOST_NAMED) + " more" : ""));
    }

    private Stream<Step> missed(Step step) {
        if (!started.contains(step)) {
            return Stream.of(step);
        }
        return step instanceof Step.Group group ? group.steps().stream().flatMap(this::missed) : Stream.empty();
    }
}
