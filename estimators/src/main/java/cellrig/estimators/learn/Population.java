package cellrig.estimators.learn;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the population optimisers have in common. */
final class Population {
    private Population() {}

    static double[][] scatter(int count, double[] lowest, double[] highest, SplittableRandom random) {
        return Stream.generate(() -> IntStream.range(0, lowest.length)
                        .mapToDouble(d -> random.nextDouble(lowest[d], highest[d]))
                        .toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    static double[] costs(double[][] members, ToDoubleFunction<double[]> cost) {
        return Arrays.stream(members).parallel().mapToDouble(cost).toArray();
    }

    /** The members' indices, lowest cost first. */
    static int[] ranked(double[] costs) {
        return IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> costs[i]))
                .mapToInt(i -> i)
                .toArray();
    }
}
