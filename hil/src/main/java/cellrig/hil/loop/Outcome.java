package cellrig.hil.loop;

import java.util.Locale;

/** How a run ended. */
public enum Outcome {
    PASSED(0),
    /** It ran safely, but a check failed. */
    FAILED(1),
    /** A limit was passed, or a device raised an alarm. */
    TRIPPED(3),
    /** The rig or the computer stopped working as it should. */
    FAULT(3),
    INTERRUPTED(130);

    private final int exitCode;

    Outcome(int exitCode) {
        this.exitCode = exitCode;
    }

    public int exitCode() {
        return exitCode;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Outcome of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** Whether the run got to its end, so that there is nothing to resume. */
    public boolean isFinished() {
        return this == PASSED || this == FAILED;
    }

    /** Whether it may not go on without the operator's word. */
    public boolean isTrouble() {
        return this == TRIPPED || this == FAULT;
    }
}
