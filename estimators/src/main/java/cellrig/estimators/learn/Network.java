package cellrig.estimators.learn;

import cellrig.estimators.model.Numerics;

/** y = w2 · tanh(W1 x + b1) + b2. The weights are, for each neuron, its row of W1, its b1 and its w2; then b2. */
public final class Network implements Regressor {
    private final int inputs;
    private final double[] weights;

    public Network(int inputs, double[] weights) {
        if (weights.length % (inputs + 2) != 1) {
            throw new IllegalArgumentException(
                    weights.length + " weights do not make a network with " + inputs + " inputs");
        }
        this.inputs = inputs;
        this.weights = weights.clone();
    }

    static int weightCount(int inputs, int neurons) {
        return neurons * (inputs + 2) + 1;
    }

    @Override
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public double predict(double[] x) {
        double y = weights[weights.length - 1];
        for (int at = 0; at < weights.length - 1; at += inputs + 2) {
            y += weights[at + inputs + 1] * activation(at, x);
        }
        return y;
    }

    /** dy/dx for one input: Σ w2 (1 - tanh²(W1 x + b1)) W1. */
    public double slope(double[] x, int input) {
        double slope = 0;
        for (int at = 0; at < weights.length - 1; at += inputs + 2) {
            slope += weights[at + inputs + 1] * (1 - Numerics.square(activation(at, x))) * weights[at + input];
        }
        return slope;
    }

    /** Gives y, and writes dy/d(each weight) from {@code offset} on. */
    double differentiate(double[] x, double[] byWeight, int offset) {
        double y = weights[weights.length - 1];
        for (int at = 0; at < weights.length - 1; at += inputs + 2) {
            double activation = activation(at, x);
            double byBias = weights[at + inputs + 1] * (1 - activation * activation);
            for (int i = 0; i < inputs; i++) {
                byWeight[offset + at + i] = byBias * x[i];
            }
            byWeight[offset + at + inputs] = byBias;
            byWeight[offset + at + inputs + 1] = activation;
            y += weights[at + inputs + 1] * activation;
        }
        byWeight[offset + weights.length - 1] = 1;
        return y;
    }

    private double activation(int at, double[] x) {
        double sum = weights[at + inputs];
        for (int i = 0; i < inputs; i++) {
            sum += weights[at + i] * x[i];
        }
        double small = Numerics.decay(2 * Math.abs(sum));
        return Math.copySign((1 - small) / (1 + small), sum);
    }
}
