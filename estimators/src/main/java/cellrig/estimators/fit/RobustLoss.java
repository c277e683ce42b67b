package cellrig.estimators.fit;

import cellrig.estimators.model.Numerics;

/** The pseudo-Huber loss: the square of a small error, and in proportion to one beyond {@code outlier}. */
final class RobustLoss {
    private RobustLoss() {}

    static double of(double error, double outlier) {
        return 2 * outlier * outlier * (1 / weight(error, outlier) - 1);
    }

    /** What the error's square must be weighted with, for least squares to have the same gradient. */
    static double weight(double error, double outlier) {
        return 1 / Math.sqrt(1 + Numerics.square(error / outlier));
    }
}
