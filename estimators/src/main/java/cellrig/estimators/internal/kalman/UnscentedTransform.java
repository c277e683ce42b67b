package cellrig.estimators.internal.kalman;

import cellrig.estimators.model.Numerics;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * Linearises the measurement over seven sigma points. With the slope and the left-over variance that it finds, the
 * ordinary Kalman correction is exactly the unscented one.
 */
final class UnscentedTransform {
    /** α = 1 and κ = 0: the points lie √3 sigma out, the centre has no weight in the mean, and β = 2 in the variance. */
    private static final double REACH = Math.sqrt(3);

    private static final double BETA = 2;

    private final DMatrix3x3 root = new DMatrix3x3();
    private final DMatrix3 point = new DMatrix3();
    private final double[] above = new double[3];
    private final double[] below = new double[3];
    private double unexplainedVariance;

    /** Sets the filter's sensitivity, and gives the measurement's mean. */
    double linearise(Kalman3 filter, ToDoubleFunction<DMatrix3> measure) {
        root.setTo(filter.covariance);
        root.a11 += 1e-16;
        root.a22 += 1e-12;
        root.a33 += 1e-12;
        CommonOps_DDF3.cholL(root);
        double mean = 0;
        for (int column = 0; column < 3; column++) {
            above[column] = measure.applyAsDouble(sigmaPoint(filter.state, column, REACH));
            below[column] = measure.applyAsDouble(sigmaPoint(filter.state, column, -REACH));
            mean += (above[column] + below[column]) / 6;
        }
        unexplainedVariance = BETA * Numerics.square(measure.applyAsDouble(filter.state) - mean);
        for (int column = 0; column < 3; column++) {
            unexplainedVariance += Numerics.square((above[column] + below[column]) / 2 - mean) / 3;
        }
        // Lᵀ Hᵀ = (above - below) / 2√3, solved backwards
        double h3 = rise(2) / root.a33;
        double h2 = (rise(1) - root.a32 * h3) / root.a22;
        filter.sensitivity.setTo((rise(0) - root.a21 * h2 - root.a31 * h3) / root.a11, h2, h3);
        return mean;
    }

    /** The part of the measurement's variance that comes from its curvature. */
    double unexplainedVariance() {
        return unexplainedVariance;
    }

    private double rise(int column) {
        return (above[column] - below[column]) / (2 * REACH);
    }

    private DMatrix3 sigmaPoint(DMatrix3 centre, int column, double reach) {
        point.setTo(
                centre.a1 + reach * root.get(0, column),
                centre.a2 + reach * root.get(1, column),
                centre.a3 + reach * root.get(2, column));
        return point;
    }
}
