package cellrig.estimators.learn;

/** A learned function from inputs between -1 and 1 to one output. It holds no state, so any thread may use it. */
public sealed interface Regressor permits Network, KernelMachine {
    double predict(double[] inputs);

    /** Every number that defines it, as its constructor takes them back. */
    double[] weights();
}
