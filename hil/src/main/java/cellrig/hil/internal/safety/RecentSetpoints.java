package cellrig.hil.internal.safety;

import cellrig.drivers.Instrument;
import cellrig.formats.Range;
import java.util.ArrayDeque;
import java.util.Deque;

/** The currents that a reading may still show: the one in force, and those that it replaced within the instrument's lag. */
public final class RecentSetpoints {
    private final long lagMs;
    private final Deque<Replaced> replaced = new ArrayDeque<>();
    private double latestA;
    private Range inForceA = new Range(0, 0);
    private Range possibleA = inForceA;

    private record Replaced(Range currentsA, long atMs) {}

    /** The cycler starts at rest. */
    public RecentSetpoints(long lagMs) {
        this.lagMs = lagMs;
    }

    /** How long a reading may take to show a setpoint. The period allows for a voltage and a current that are a tick apart. */
    public static long lagMs(Instrument instrument, long periodMs) {
        return Math.round(1000 * instrument.lagS()) + periodMs;
    }

    /** A setpoint is about to be written. Until that is {@link #confirmed}, the cycler may hold it or the one before. */
    public void sending(double currentA) {
        latestA = currentA;
        inForceA = with(inForceA, currentA);
        possibleA = with(possibleA, currentA);
    }

    public void confirmed(long timeMs) {
        if (inForceA.width() > 0) {
            replaced.add(new Replaced(inForceA, timeMs));
            inForceA = new Range(latestA, latestA);
        }
    }

    public Range possibleA(long timeMs) {
        while (!replaced.isEmpty() && timeMs - replaced.getFirst().atMs() > lagMs) {
            replaced.removeFirst();
            possibleA = inForceA;
            for (Replaced one : replaced) {
                possibleA = with(
                        with(possibleA, one.currentsA().low()), one.currentsA().high());
            }
        }
        return possibleA;
    }

    double latestA() {
        return latestA;
    }

    /** Whether the cycler has surely been told to rest, though its readings may not show it yet. */
    boolean isToldToRest() {
        return inForceA.magnitude() == 0;
    }

    private static Range with(Range range, double value) {
        return range.contains(value) ? range : new Range(Math.min(range.low(), value), Math.max(range.high(), value));
    }
}
