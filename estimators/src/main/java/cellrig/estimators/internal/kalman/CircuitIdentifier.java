package cellrig.estimators.internal.kalman;

import cellrig.estimators.model.Circuit;
import java.util.Arrays;
import java.util.List;

/** Identifies how a filter's circuit departs from its tables. This base class keeps to the tables. */
class CircuitIdentifier {
    static final List<String> NAMES = List.of("R0 / ohm", "R1 / ohm", "C1 / F", "R2 / ohm", "C2 / F");

    /** Factors on R0 and on each pair's resistance. */
    final double[] resistanceFactor = {1, 1, 1};

    final double[] tauS = new double[2];

    CircuitIdentifier(Circuit circuit) {
        Arrays.setAll(
                tauS,
                pair -> pair < circuit.pairs().size()
                        ? circuit.pairs().get(pair).tauS()
                        : Double.MIN_NORMAL);
    }

    /** What a filter has just worked out, for its identifier to learn from. */
    static final class Step {
        /** The tables' R0, R1 and R2 here. */
        final double[] tableOhm = new double[3];
        /** The cell's current, then the current through each pair's resistor. */
        final double[] throughA = new double[3];

        double dtS;
        /** The measured voltage minus the modelled one with no current. */
        double overpotentialV;

        double innovationV;
        double noiseVariance;
    }

    List<String> names() {
        return List.of();
    }

    /** Called as a pair's current moves, from {@code gapA} above the cell's, keeping {@code decay} of that. */
    void onPairMoved(int pair, double gapA, double decay, double dtS) {}

    /** Called after each correction of the filter. */
    void learn(Step step, Kalman3 filter) {}

    /** One of {@link #NAMES}. */
    final double parameter(int index, Step step) {
        int resistor = (index + 1) / 2;
        double ohm = resistanceFactor[resistor] * step.tableOhm[resistor];
        return index > 0 && index % 2 == 0 ? tauS[resistor - 1] / Math.max(ohm, 1e-9) : ohm;
    }
}
