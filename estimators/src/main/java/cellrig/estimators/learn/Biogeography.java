package cellrig.estimators.learn;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Biogeography-based optimisation, with the settings of Liu et al. (2023). Good habitats send their traits to poor ones. */
public enum Biogeography implements Optimiser {
    LINEAR,
    /** Migration along two quarter circles, which mixes more at both ends of the ranking. */
    ARC;

    private static final int HABITATS = 50;
    private static final int GENERATIONS = 100;
    private static final int ELITES = 10;
    private static final double MUTATION = 0.01;

    /** The immigration rate of a habitat that holds this share of the most species. Emigration is one minus it. */
    public double immigration(double share) {
        if (this == LINEAR) {
            return 1 - share;
        }
        return share < 0.5 ? 0.5 + Math.sqrt(0.25 - share * share) : 0.5 - Math.sqrt(0.25 - (share - 1) * (share - 1));
    }

    @Override
    public double[] minimise(ToDoubleFunction<double[]> cost, double[] lowest, double[] highest, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] habitats = Population.scatter(HABITATS, lowest, highest, random);
        double[] costs = Population.costs(habitats, cost);
        double[] immigration = IntStream.range(0, HABITATS)
                .mapToDouble(rank -> immigration(1 - (rank + 0.5) / HABITATS))
                .toArray();
        for (int generation = 0; generation < GENERATIONS; generation++) {
            int[] ranked = Population.ranked(costs);
            double[][] children = new double[HABITATS][];
            for (int rank = 0; rank < HABITATS; rank++) {
                children[rank] = habitats[ranked[rank]].clone();
                for (int d = 0; d < lowest.length; d++) {
                    if (random.nextDouble() < immigration[rank]) {
                        children[rank][d] = habitats[ranked[emigrant(immigration, random)]][d];
                    }
                    if (random.nextDouble() < MUTATION) {
                        children[rank][d] = random.nextDouble(lowest[d], highest[d]);
                    }
                }
            }
            double[] childCosts = Population.costs(children, cost);
            int[] childRanks = Population.ranked(childCosts);
            for (int elite = 0; elite < ELITES; elite++) {
                children[childRanks[HABITATS - 1 - elite]] = habitats[ranked[elite]];
                childCosts[childRanks[HABITATS - 1 - elite]] = costs[ranked[elite]];
            }
            habitats = children;
            costs = childCosts;
        }
        return habitats[Population.ranked(costs)[0]];
    }

    /** A rank, drawn in proportion to its emigration rate. */
    private static int emigrant(double[] immigration, SplittableRandom random) {
        while (true) {
            int rank = random.nextInt(HABITATS);
            if (random.nextDouble() >= immigration[rank]) {
                return rank;
            }
        }
    }
}
