package cellrig.estimators;

import cellrig.estimators.learn.Regressor;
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
    public Learned {
        inputs = List.copyOf(inputs);
    }

    /** A signal, and the range that training saw of it. */
    public record Input(Signal signal, double lowest, double highest) {}
}
