package cellrig.estimators.learn;

import java.util.function.ToDoubleFunction;

/** Searches a box for the lowest cost, with no derivatives. One seed gives one answer. */
public interface Optimiser {
    double[] minimise(ToDoubleFunction<double[]> cost, double[] lowest, double[] highest, long seed);
}
