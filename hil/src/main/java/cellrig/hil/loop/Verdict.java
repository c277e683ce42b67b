package cellrig.hil.loop;

import java.util.Comparator;
import java.util.List;

/** An outcome and its reason. */
public record Verdict(Outcome outcome, String reason) {
    public static final Verdict SOAK_SKIPPED = new Verdict(Outcome.PASSED, "the operator skipped the rest of the soak");

    private static final List<Outcome> MILDEST_FIRST =
            List.of(Outcome.PASSED, Outcome.FAILED, Outcome.INTERRUPTED, Outcome.TRIPPED, Outcome.FAULT);

    public static final Comparator<Verdict> BY_GRAVITY =
            Comparator.comparingInt(verdict -> MILDEST_FIRST.indexOf(verdict.outcome));

    /** With the name of the channel or run that it is about, if that has one. */
    public Verdict of(String name) {
        return name.isEmpty() ? this : new Verdict(outcome, name + ": " + reason);
    }

    public static Verdict trip(String reason) {
        return new Verdict(Outcome.TRIPPED, reason);
    }

    public static Verdict fault(String reason) {
        return new Verdict(Outcome.FAULT, reason);
    }
}
