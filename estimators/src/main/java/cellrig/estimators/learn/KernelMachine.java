package cellrig.estimators.learn;

import cellrig.estimators.model.Numerics;

/** y = b + Σ α exp(-|x - s|² / 2σ²). The weights are, for each support vector, its s and its α; then σ and b. */
public final class KernelMachine implements Regressor {
    private final int inputs;
    private final double[] weights;
    private final double perSquare;

    public KernelMachine(int inputs, double[] weights) {
        if (weights.length < 2 || (weights.length - 2) % (inputs + 1) != 0 || !(weights[weights.length - 2] > 0)) {
            throw new IllegalArgumentException(
                    weights.length + " weights do not make a kernel machine with " + inputs + " inputs");
        }
        this.inputs = inputs;
        this.weights = weights.clone();
        perSquare = 0.5 / Numerics.square(weights[weights.length - 2]);
    }

    @Override
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public double predict(double[] x) {
        double y = weights[weights.length - 1];
        for (int at = 0; at < weights.length - 2; at += inputs + 1) {
            y += weights[at + inputs] * Numerics.decay(perSquare * squareDistance(x, weights, at));
        }
        return y;
    }

    static double squareDistance(double[] x, double[] other, int offset) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Numerics.square(x[i] - other[offset + i]);
        }
        return sum;
    }
}
