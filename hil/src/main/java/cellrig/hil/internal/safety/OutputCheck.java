package cellrig.hil.internal.safety;

import org.jspecify.annotations.Nullable;

/** Finds an output that goes off by itself, or that never comes on. */
final class OutputCheck {
    /** Relays and self-tests take this long, beyond the instrument's lag. */
    private static final long SWITCH_ON_MS = 3000;

    private final long lagMs;
    private long dueOnMs = Long.MAX_VALUE;
    private boolean seenOn;

    OutputCheck(long lagMs) {
        this.lagMs = lagMs;
    }

    void switchedOn(long timeMs) {
        dueOnMs = Math.min(dueOnMs, timeMs + lagMs + SWITCH_ON_MS);
    }

    /** Whether the output has been switched on, and has yet to say so. */
    boolean isComingOn() {
        return dueOnMs != Long.MAX_VALUE && !seenOn;
    }

    @Nullable
    Finding check(boolean on, long timeMs) {
        seenOn |= on && isComingOn();
        return on || !(seenOn || timeMs >= dueOnMs)
                ? null
                : new Finding(
                        Finding.Kind.OUTPUT_LOST,
                        seenOn ? "the cycler's output went off by itself" : "the cycler's output did not come on");
    }
}
