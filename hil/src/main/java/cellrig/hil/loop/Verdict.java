package cellrig.hil.loop;

/** An outcome and its reason. */
public record Verdict(Outcome outcome, String reason) {
    static Verdict trip(String reason) {
        return new Verdict(Outcome.TRIPPED, reason);
    }

    static Verdict fault(String reason) {
        return new Verdict(Outcome.FAULT, reason);
    }
}
