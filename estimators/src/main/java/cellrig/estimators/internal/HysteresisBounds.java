package cellrig.estimators.internal;

import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;

/** The hysteresis state, which is unknown at first. Its bounds close in as charge moves, whichever way it began. */
public final class HysteresisBounds {
    private final double span;
    private double lowest = -1;
    private double highest = 1;

    public HysteresisBounds(Circuit circuit) {
        span = circuit.hysteresisSpan();
    }

    public void move(double socMoved) {
        lowest = Circuit.hysteresisAfter(lowest, socMoved, span);
        highest = Circuit.hysteresisAfter(highest, socMoved, span);
    }

    public double mean() {
        return (lowest + highest) / 2;
    }

    /** A cell is most often found at one bound or the other. */
    public double variance() {
        return Numerics.square((highest - lowest) / 2);
    }
}
