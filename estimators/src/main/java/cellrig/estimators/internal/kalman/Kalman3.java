package cellrig.estimators.internal.kalman;

import cellrig.estimators.model.Numerics;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** The algebra of a Kalman filter with three states and one measurement, on fixed-size matrices. */
final class Kalman3 {
    final DMatrix3 state = new DMatrix3();
    final DMatrix3x3 covariance = new DMatrix3x3();
    /** H, to be set before each correction. */
    final DMatrix3 sensitivity = new DMatrix3();
    /** K of the latest correction. */
    final DMatrix3 gain = new DMatrix3();

    private final DMatrix3x3 iMinusKh = new DMatrix3x3();
    private final DMatrix3x3 product = new DMatrix3x3();

    /** P = F P Fᵀ + Q, for F = diag(1, f2, f3) and a diagonal Q. */
    void predictCovariance(double f2, double f3, double q1, double q2, double q3) {
        DMatrix3x3 p = covariance;
        double p12 = Numerics.relax(p.a12, 0, f2);
        double p13 = Numerics.relax(p.a13, 0, f3);
        double p23 = Numerics.relax(p.a23, 0, f2 * f3);
        p.setTo(p.a11 + q1, p12, p13, p12, f2 * f2 * p.a22 + q2, p23, p13, p23, f3 * f3 * p.a33 + q3);
    }

    void correct(double innovation, double noiseVariance) {
        // K = P Hᵀ / (H P Hᵀ + r)
        CommonOps_DDF3.mult(covariance, sensitivity, gain);
        CommonOps_DDF3.divide(gain, CommonOps_DDF3.dot(sensitivity, gain) + noiseVariance);
        state.setTo(state.a1 + gain.a1 * innovation, state.a2 + gain.a2 * innovation, state.a3 + gain.a3 * innovation);
        // P = (I - K H) P (I - K H)ᵀ + K r Kᵀ. Joseph's form stays positive under rounding, over millions of steps.
        CommonOps_DDF3.setIdentity(iMinusKh);
        CommonOps_DDF3.multAddOuter(1, iMinusKh, -1, gain, sensitivity, iMinusKh);
        CommonOps_DDF3.mult(iMinusKh, covariance, product);
        CommonOps_DDF3.multTransB(product, iMinusKh, covariance);
        CommonOps_DDF3.multAddOuter(1, covariance, noiseVariance, gain, gain, covariance);
    }
}
