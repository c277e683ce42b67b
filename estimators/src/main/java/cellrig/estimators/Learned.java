package cellrig.estimators;

import cellrig.estimators.learn.Network;
import cellrig.estimators.learn.Regressor;
import cellrig.estimators.model.Numerics;
import java.util.List;

/**
 * A trained model. Each input is mapped from its range to -1 to 1, and held there; the output is scaled back.
 *
 * @param validationRmse its error on runs that it was not trained on
 * @param baselineRmse the error on those runs of always answering zero, or the mean, in its place
 */
public record Learned(
        List<Input> inputs,
        Regressor regressor,
        double outputOffset,
        double outputScale,
        double validationRmse,
        double baselineRmse) {
    /** How far past its range an input may go before the model counts as extrapolating. */
    private static final double SLACK = 1.2;

    public Learned {
        inputs = List.copyOf(inputs);
    }

    /** A signal, and the range that training saw of it. */
    public record Input(Signal signal, double lowest, double highest) {
        double scaled(double value) {
            return 2 * (value - lowest) / (highest - lowest) - 1;
        }
    }

    /** Evaluates the model without allocating. One thread at a time may use it. */
    final class Reader {
        private final double[] scaled = new double[inputs.size()];
        private boolean outside;

        double predict(Signals signals) {
            outside = false;
            for (int i = 0; i < scaled.length; i++) {
                double value = inputs.get(i).scaled(signals.get(inputs.get(i).signal()));
                outside |= Math.abs(value) > SLACK;
                scaled[i] = Numerics.clamp(value, -1, 1);
            }
            return outputOffset + outputScale * regressor.predict(scaled);
        }

        /** d(output)/d(one input) at the last prediction. It takes both normalisations' scales. */
        double slope(int input) {
            return outputScale
                    * ((Network) regressor).slope(scaled, input)
                    * 2
                    / (inputs.get(input).highest() - inputs.get(input).lowest());
        }

        boolean wasOutside() {
            return outside;
        }
    }
}
