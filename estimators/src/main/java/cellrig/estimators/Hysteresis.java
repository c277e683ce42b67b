package cellrig.estimators;

import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;

/** The hysteresis state, which is unknown at first. Its bounds close in as charge moves, whichever way it began. */
final class Hysteresis {
    private final double span;
    private double lowest = -1;
    private double highest = 1;

    Hysteresis(Circuit circuit) {
        span = circuit.hysteresisSpan();
    }

    void move(double socMoved) {
        lowest = Circuit.hysteresisAfter(lowest, socMoved, span);
        highest = Circuit.hysteresisAfter(highest, socMoved, span);
    }

    double mean() {
        return (lowest + highest) / 2;
    }

    /** A cell is most often found at one bound or the other. */
    double variance() {
        return Numerics.square((highest - lowest) / 2);
    }
}
