package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.kalman.Kalman;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/**
 * Most current sensors are right and most capacities are known, but a Gaussian filter must doubt both all the time.
 * This weighs a filter's result against what it would be were the offset zero, or equal to the reading at rest, and
 * were the capacity right. Each is a narrow spike in the prior, so its weight follows from the filter's own density
 * there (Savage and Dickey), and no further filter has to run.
 */
final class SensorMixture {
    private static final double SOUND_SENSOR = 0.7;
    private static final double SOUND_CAPACITY = 0.6;
    private static final double SOUND_OFFSET_C = 0.0005;
    private static final double SOUND_GAIN = 0.006;
    /** The chance that a small steady reading is a rest, and else the density of small loads, per C-rate. */
    private static final double IS_REST = 0.7;

    private static final double LOAD_DENSITY = 6;

    private final Hypothesis.Priors priors;
    private final Kalman trial = new Kalman(3);
    private final double[] sums = new double[3];
    private double total;
    private double socSquares;

    SensorMixture(Hypothesis.Priors priors) {
        this.priors = priors;
    }

    void clear() {
        Arrays.fill(sums, 0);
        total = 0;
        socSquares = 0;
    }

    /** Adds a filter whose first states are the state of charge, the offset and the gain. */
    void add(Kalman filter, double weight, double restC) {
        for (int combination = 0; combination < 8; combination++) {
            boolean soundSensor = (combination & 1) != 0;
            boolean soundCapacity = (combination & 2) != 0;
            boolean rest = (combination & 4) != 0;
            if (rest && Double.isNaN(restC)) {
                continue;
            }
            trial.copyLeading(filter);
            double share = weight
                    * (soundSensor
                            ? SOUND_SENSOR * pinToZero(Hypothesis.OFFSET, SOUND_OFFSET_C, priors.offsetC())
                            : 1 - SOUND_SENSOR);
            share *= soundCapacity
                    ? SOUND_CAPACITY * pinToZero(Hypothesis.GAIN, SOUND_GAIN, priors.gain())
                    : 1 - SOUND_CAPACITY;
            share *= rest ? IS_REST * pin(Hypothesis.OFFSET, restC, SOUND_OFFSET_C) : (1 - IS_REST) * LOAD_DENSITY;
            total += share;
            for (int i = 0; i < sums.length; i++) {
                sums[i] += share * trial.state[i];
            }
            socSquares += share
                    * (Math.max(0, trial.variance(Hypothesis.SOC)) + Numerics.square(trial.state[Hypothesis.SOC]));
        }
    }

    double mean(int state) {
        return sums[state] / total;
    }

    double socVariance() {
        return Math.max(0, socSquares / total - Numerics.square(mean(Hypothesis.SOC)));
    }

    /** The Bayes factor of a narrow prior over the wide one: the density at zero now, over what it was at first. */
    private double pinToZero(int state, double narrowSigma, double wideSigma) {
        return pin(state, 0, narrowSigma)
                * Math.sqrt(2 * Math.PI * (wideSigma * wideSigma + narrowSigma * narrowSigma));
    }

    /** Conditions on a state being near a value, and gives the density of that. */
    private double pin(int state, double value, double sigma) {
        Arrays.fill(trial.sensitivity, 0);
        trial.sensitivity[state] = 1;
        double variance = trial.predictedVariance() + sigma * sigma;
        double miss = value - trial.state[state];
        trial.correct(miss, variance);
        return Numerics.decay(miss * miss / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }
}
