package cellrig.estimators.learn;

import cellrig.estimators.model.Numerics;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Particle swarm optimisation, in the three forms that Hao et al. (2024) compare. */
public enum Swarm implements Optimiser {
    /** A fixed inertia. */
    PSO,
    /** Clerc's constriction factor in place of the inertia. */
    CFPSO,
    /** The constriction factor with an inertia that falls, and is shaken by a Beta(1, 3) draw. */
    DWPSO;

    private static final int PARTICLES = 40;
    private static final int ITERATIONS = 100;
    /** χ = 2 / |2 - φ - √(φ² - 4φ)|, for φ = 4.1. */
    private static final double CONSTRICTION = 0.7298437881283576;

    private static final double FASTEST_SHARE = 0.25;

    @Override
    public double[] minimise(ToDoubleFunction<double[]> cost, double[] lowest, double[] highest, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] positions = Population.scatter(PARTICLES, lowest, highest, random);
        double[][] velocities = new double[PARTICLES][lowest.length];
        double[][] bests = Arrays.stream(positions).map(double[]::clone).toArray(double[][]::new);
        double[] bestCosts = Population.costs(positions, cost);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] leader = bests[Population.ranked(bestCosts)[0]];
            double inertia = inertia((double) iteration / ITERATIONS, random);
            double pull = this == PSO ? 1.5 : 2.05;
            double constriction = this == PSO ? 1 : CONSTRICTION;
            for (int p = 0; p < PARTICLES; p++) {
                for (int d = 0; d < lowest.length; d++) {
                    // v = χ (ω v + c r1 (own best - x) + c r2 (swarm's best - x))
                    double x = positions[p][d];
                    double fastest = FASTEST_SHARE * (highest[d] - lowest[d]);
                    double velocity = inertia * velocities[p][d]
                            + pull * (random.nextDouble() * (bests[p][d] - x) + random.nextDouble() * (leader[d] - x));
                    velocities[p][d] = Numerics.clamp(constriction * velocity, -fastest, fastest);
                    positions[p][d] = Numerics.clamp(x + velocities[p][d], lowest[d], highest[d]);
                }
            }
            double[] costs = Population.costs(positions, cost);
            for (int p = 0; p < PARTICLES; p++) {
                if (costs[p] < bestCosts[p]) {
                    bestCosts[p] = costs[p];
                    bests[p] = positions[p].clone();
                }
            }
        }
        return bests[Population.ranked(bestCosts)[0]];
    }

    private double inertia(double progress, SplittableRandom random) {
        return switch (this) {
            case PSO -> 0.7;
            case CFPSO -> 1;
            // ω = 0.4 + 0.5 exp(-t / tmax) + 0.1 Beta(1, 3)
            case DWPSO -> 0.4 + 0.5 * Numerics.decay(progress) + 0.1 * (1 - StrictMath.cbrt(random.nextDouble()));
        };
    }
}
