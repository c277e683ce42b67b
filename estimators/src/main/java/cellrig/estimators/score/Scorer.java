package cellrig.estimators.score;

import cellrig.estimators.model.Numerics;
import java.util.Optional;

/** Adds up one estimator's errors, over every sample from the first current on, convergence included. */
public final class Scorer {
    private static final double SETTLED_POINTS = 2;
    private static final double LEAST_REFERENCE = 0.01;
    /** A sensor at rest reads a little noise, which is not yet the first current. */
    private static final double LEAST_C_RATE = 0.002;

    private final double leastA;
    private final RunningMedian sigmas = new RunningMedian();
    private double startS = Double.NaN;
    private double settledS = Double.NaN;
    private long samples;
    private long relativeSamples;
    private long withSigma;
    private long inside;
    private double sum;
    private double absolutes;
    private double squares;
    private double relatives;
    private double worst;
    private double last;

    public Scorer(double capacityAh) {
        leastA = LEAST_C_RATE * capacityAh;
    }

    /** The reference, estimate and sigma run from 0 to 1. A sample without a reference is left out. */
    public void add(double timeS, double currentA, double reference, double estimate, double sigma) {
        if (Double.isNaN(reference) || (Double.isNaN(startS) && !(Math.abs(currentA) > leastA))) {
            return;
        }
        startS = Double.isNaN(startS) ? timeS : startS;
        double error = 100 * (estimate - reference);
        double size = Math.abs(error);
        samples++;
        last = error;
        sigmas.add(100 * sigma);
        sum += error;
        absolutes += size;
        squares += error * error;
        worst = Math.max(worst, size);
        if (reference >= LEAST_REFERENCE) {
            relativeSamples++;
            relatives += size / reference;
        }
        withSigma += Double.isNaN(sigma) ? 0 : 1;
        inside += size <= 300 * sigma ? 1 : 0;
        if (!(size <= SETTLED_POINTS)) {
            settledS = Double.NaN;
        } else if (Double.isNaN(settledS)) {
            settledS = timeS - startS;
        }
    }

    /** Empty if no sample counted. */
    public Optional<Score> score() {
        if (samples == 0) {
            return Optional.empty();
        }
        return Optional.of(new Score(
                samples,
                Math.sqrt(squares / samples),
                absolutes / samples,
                worst,
                relatives / relativeSamples,
                Math.max(0, squares / samples - Numerics.square(sum / samples)),
                settledS,
                (double) inside / withSigma,
                sigmas.median(),
                last));
    }
}
