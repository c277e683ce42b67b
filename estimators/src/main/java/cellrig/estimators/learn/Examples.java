package cellrig.estimators.learn;

import cellrig.estimators.model.Numerics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Inputs, each with the output that is wanted for it. */
public final class Examples {
    private final List<double[]> inputs = new ArrayList<>();
    private final List<Double> targets = new ArrayList<>();

    /** The array is kept, not copied. */
    public void add(double[] input, double target) {
        inputs.add(input);
        targets.add(target);
    }

    public static Examples concat(List<Examples> parts) {
        Examples all = new Examples();
        for (Examples part : parts) {
            all.inputs.addAll(part.inputs);
            all.targets.addAll(part.targets);
        }
        return all;
    }

    public int size() {
        return targets.size();
    }

    public double[] input(int index) {
        return inputs.get(index);
    }

    public double target(int index) {
        return targets.get(index);
    }

    /** At most so many, evenly spread. */
    public Examples thinned(int most) {
        Examples some = new Examples();
        int count = Math.min(most, size());
        for (long i = 0; i < count; i++) {
            some.add(input((int) (i * size() / count)), target((int) (i * size() / count)));
        }
        return some;
    }

    public Examples map(UnaryOperator<double[]> input, DoubleUnaryOperator target) {
        Examples mapped = new Examples();
        IntStream.range(0, size()).forEach(i -> mapped.add(input.apply(input(i)), target.applyAsDouble(target(i))));
        return mapped;
    }

    public double meanSquareError(ToDoubleFunction<double[]> model) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += Numerics.square(model.applyAsDouble(input(i)) - target(i));
        }
        return sum / size();
    }

    /** Pearson's correlation of one input with the target; zero for an input that never changes. */
    public double correlation(int input) {
        double meanX = inputs.stream().mapToDouble(x -> x[input]).average().orElse(0);
        double meanY = targets.stream().mapToDouble(y -> y).average().orElse(0);
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i = 0; i < size(); i++) {
            xy += (input(i)[input] - meanX) * (target(i) - meanY);
            xx += Numerics.square(input(i)[input] - meanX);
            yy += Numerics.square(target(i) - meanY);
        }
        return xx * yy < 1e-20 ? 0 : xy / Math.sqrt(xx * yy);
    }
}
