package cellrig.estimators.fit;

import org.ejml.data.DMatrixRMaj;

/**
 * A combination of the unknowns that is believed to be zero, with a sigma of 1.
 *
 * @param outlier beyond this it counts by its size, not its square
 */
record Belief(JacobianRow row, double outlier) {
    /** A knee that the data insist on costs little more than a gentle bend, but ripples cost much. */
    static Belief yielding(JacobianRow row) {
        return new Belief(row, 2);
    }

    static Belief firm(JacobianRow row) {
        return new Belief(row, 1000);
    }

    double loss(double[] unknowns) {
        return RobustLoss.of(row.dot(unknowns), outlier);
    }

    void accumulate(double[] unknowns, DMatrixRMaj normal, DMatrixRMaj gradient) {
        double value = row.dot(unknowns);
        row.accumulate(RobustLoss.weight(value, outlier), -value, normal, gradient);
    }
}
