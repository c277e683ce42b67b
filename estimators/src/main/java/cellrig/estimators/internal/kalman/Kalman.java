package cellrig.estimators.internal.kalman;

import cellrig.estimators.model.Numerics;
import org.ejml.data.DMatrixRMaj;

/** The algebra of a Kalman filter with any number of states, a diagonal F and one measurement. It never allocates. */
public final class Kalman {
    public final double[] state;
    /** H, to be set before each correction. */
    public final double[] sensitivity;

    private final int size;
    private final DMatrixRMaj covariance;
    /** P Hᵀ of the latest {@link #predictedVariance}. */
    private final double[] crossCovariance;

    public Kalman(int size) {
        this.size = size;
        state = new double[size];
        sensitivity = new double[size];
        crossCovariance = new double[size];
        covariance = new DMatrixRMaj(size, size);
    }

    public double variance(int index) {
        return covariance.unsafe_get(index, index);
    }

    public void clearCovariance() {
        covariance.zero();
    }

    /** Adds to one entry of P and to its mirror image. */
    public void addCovariance(int row, int column, double amount) {
        covariance.data[row * size + column] += amount;
        covariance.data[column * size + row] = covariance.data[row * size + column];
    }

    /** P = F P Fᵀ, where F multiplies one state by a factor. */
    public void scale(int index, double factor) {
        double[] p = covariance.data;
        for (int other = 0; other < size; other++) {
            p[index * size + other] =
                    Numerics.relax(p[index * size + other], 0, other == index ? factor * factor : factor);
            p[other * size + index] = p[index * size + other];
        }
    }

    /** P = F P Fᵀ, where F adds a multiple of one state to another. */
    public void shear(int index, int from, double factor) {
        double[] p = covariance.data;
        double own = p[index * size + index] + factor * (2 * p[index * size + from] + factor * p[from * size + from]);
        for (int other = 0; other < size; other++) {
            p[index * size + other] += factor * p[from * size + other];
            p[other * size + index] = p[index * size + other];
        }
        p[index * size + index] = own;
    }

    /** H P Hᵀ. Call it before each {@link #correct}. */
    public double predictedVariance() {
        double variance = 0;
        for (int row = 0; row < size; row++) {
            double sum = 0;
            for (int column = 0; column < size; column++) {
                sum += covariance.data[row * size + column] * sensitivity[column];
            }
            crossCovariance[row] = sum;
            variance += sum * sensitivity[row];
        }
        return Math.max(0, variance);
    }

    /** x += P Hᵀ e / S, and P -= P Hᵀ H P / S, which is symmetric to the last bit. */
    public void correct(double innovation, double innovationVariance) {
        double inverse = 1 / innovationVariance;
        for (int row = 0; row < size; row++) {
            state[row] += crossCovariance[row] * inverse * innovation;
            for (int column = 0; column < size; column++) {
                covariance.data[row * size + column] -= crossCovariance[row] * crossCovariance[column] * inverse;
            }
        }
    }

    /** Becomes the same as another of its size. */
    public void copy(Kalman other) {
        System.arraycopy(other.state, 0, state, 0, size);
        covariance.setTo(other.covariance);
    }

    /** Becomes the one Gaussian that has the mean and covariance of a mixture, in which the other has this share. */
    public void blend(Kalman other, double share) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int at = row * size + column;
                covariance.data[at] += share * (other.covariance.data[at] - covariance.data[at])
                        + share
                                * (1 - share)
                                * ((other.state[row] - state[row]) * (other.state[column] - state[column]));
            }
        }
        for (int row = 0; row < size; row++) {
            state[row] += share * (other.state[row] - state[row]);
        }
    }

    /** Moves one state, and the others as far as they go with it. P stays as it is. */
    public void shift(int index, double amount) {
        double perVariance = variance(index) > 0 ? amount / variance(index) : 0;
        for (int other = 0; other < size; other++) {
            state[other] += other == index ? amount : covariance.data[other * size + index] * perVariance;
        }
    }
}
