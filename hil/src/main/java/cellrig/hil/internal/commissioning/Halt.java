package cellrig.hil.internal.commissioning;

import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Verdict;

/** Ends a channel's measurements early. */
final class Halt extends Exception {
    private static final long serialVersionUID = 1L;

    private final Outcome outcome;

    Halt(Outcome outcome, String reason) {
        super(reason);
        this.outcome = outcome;
    }

    static Halt failed(String reason) {
        return new Halt(Outcome.FAILED, reason);
    }

    Verdict verdict() {
        return new Verdict(outcome, String.valueOf(getMessage()));
    }
}
