package cellrig.estimators.fit;

import org.ejml.data.DMatrixRMaj;

/** One row of a sparse Jacobian. It is filled, used and cleared again. */
final class JacobianRow {
    private final int[] indices = new int[96];
    private final double[] values = new double[96];
    private int size;

    JacobianRow clear() {
        size = 0;
        return this;
    }

    /** Indices must rise. */
    JacobianRow add(int index, double value) {
        if (value != 0) {
            indices[size] = index;
            values[size++] = value;
        }
        return this;
    }

    double dot(double[] vector) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += values[i] * vector[indices[i]];
        }
        return sum;
    }

    /** Adds w Jᵀ J to the lower triangle of a matrix, and w Jᵀ r to a vector. */
    void accumulate(double weight, double residual, DMatrixRMaj normal, DMatrixRMaj gradient) {
        for (int i = 0; i < size; i++) {
            double weighted = weight * values[i];
            int start = indices[i] * normal.numCols;
            gradient.data[indices[i]] += weighted * residual;
            for (int j = 0; j <= i; j++) {
                normal.data[start + indices[j]] += weighted * values[j];
            }
        }
    }

    void addTo(double[] vector, double factor) {
        for (int i = 0; i < size; i++) {
            vector[indices[i]] += factor * values[i];
        }
    }
}
