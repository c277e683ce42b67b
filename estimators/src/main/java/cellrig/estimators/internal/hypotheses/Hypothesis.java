package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.internal.NoiseEstimate;
import cellrig.estimators.internal.kalman.Kalman;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/**
 * One guess at where the cell started and what it did before, followed by an EKF of its own. Besides the state of
 * charge and the pairs' currents, its states are the ways in which the sensors and the model can be wrong.
 */
final class Hypothesis {
    static final int SOC = 0;
    /** What the current sensor reads too high, as a C-rate. */
    static final int OFFSET = 1;
    /** The share by which each ampere-hour moves the state of charge more than the rated capacity says. */
    static final int GAIN = 2;
    /** The share by which the overpotential is larger than the model's. */
    private static final int RESISTANCE = 3;
    /** The model's slowly changing voltage error, in units of its own sigma. */
    private static final int BIAS = 4;

    private static final int FIRST_PAIR = 5;
    /** Innovations beyond this many sigmas count for less, as under Student's t. */
    private static final double DEGREES_OF_FREEDOM = 5;

    private final Priors priors;
    private final Circuit circuit;
    private final Kalman filter;
    private final double[] x;
    private final double[] pairA;
    private final double capacityAh;
    private double hysteresis;
    private double logWeight;
    private double innovations;
    private double lastInnovationV;
    private double overpotentials;

    /**
     * What is believed of the sensors and the model, as sigmas.
     *
     * @param biasSpan how much state of charge must move for the model's error to become another
     * @param trust the share of each sample's evidence that goes to telling hypotheses apart
     */
    record Priors(
            double offsetC,
            double gain,
            double resistance,
            double bias,
            double biasSpan,
            double biasLastsS,
            double slopeSpan,
            double curveStretch,
            double leastErrorV,
            double pairShare,
            double socPerRootS,
            double trust) {}

    Hypothesis(CellModel cell, Circuit circuit, Priors priors) {
        this.priors = priors;
        this.circuit = circuit;
        capacityAh = cell.capacityAh();
        pairA = new double[circuit.pairs().size()];
        filter = new Kalman(FIRST_PAIR + pairA.length);
        x = filter.state;
    }

    /** Starts as a cell that has carried {@code priorC} for as long as it could have, or rested after it if so told. */
    void start(double soc, double sigma, double priorC, boolean rested, double weight) {
        Arrays.fill(x, 0);
        filter.clearCovariance();
        x[SOC] = soc;
        logWeight = Numerics.log(weight);
        dropComparisons();
        filter.addCovariance(SOC, SOC, sigma * sigma);
        filter.addCovariance(OFFSET, OFFSET, Numerics.square(priors.offsetC()));
        filter.addCovariance(GAIN, GAIN, Numerics.square(priors.gain()));
        filter.addCovariance(RESISTANCE, RESISTANCE, Numerics.square(priors.resistance()));
        filter.addCovariance(BIAS, BIAS, 1);
        // A cell cannot have given more than it lacks, nor taken more than it holds.
        double moved = priorC < 0 ? soc - 1 : soc;
        hysteresis = Circuit.hysteresisAfter(-Math.signum(priorC), moved, circuit.hysteresisSpan());
        for (int j = 0; j < pairA.length && !rested; j++) {
            double tauS = circuit.pairs().get(j).tauS();
            x[FIRST_PAIR + j] = priorC * (1 - Numerics.decay(Math.max(0, 3600 * moved / priorC) / tauS));
            // Short memories hold the load's swings as well as its mean.
            filter.addCovariance(
                    FIRST_PAIR + j,
                    FIRST_PAIR + j,
                    Numerics.square(0.3 * x[FIRST_PAIR + j]) + Numerics.square(2 * priorC) / (1 + tauS / 20));
        }
    }

    /** A current that flows at the very first sample began at some moment before it. */
    void allowForOnset(ConditionedSample sample) {
        double cRate = sample.currentA() / capacityAh;
        for (int j = 0; j < pairA.length; j++) {
            double half = (cRate - x[FIRST_PAIR + j])
                    * (1 - Numerics.decay(1 / circuit.pairs().get(j).tauS()))
                    / 2;
            x[FIRST_PAIR + j] += half;
            filter.addCovariance(FIRST_PAIR + j, FIRST_PAIR + j, half * half);
        }
    }

    /** Moves the mean by one sample. {@code decay} is each pair's decay over it. */
    void move(ConditionedSample sample, double[] decay) {
        double cRate = sample.currentA() / capacityAh - x[OFFSET];
        double socMoved = (1 + x[GAIN]) * cRate * sample.flowS() / 3600;
        x[SOC] += socMoved;
        hysteresis = Circuit.hysteresisAfter(hysteresis, socMoved, circuit.hysteresisSpan());
        for (int j = 0; j < pairA.length; j++) {
            x[FIRST_PAIR + j] = Numerics.relax(x[FIRST_PAIR + j], cRate, decay[j]);
        }
    }

    /** Notes how far this sample's voltage is from the modelled one. Gives how much that changed since the last. */
    double compare(ConditionedSample sample, CircuitProbe probe) {
        for (int j = 0; j < pairA.length; j++) {
            pairA[j] = x[FIRST_PAIR + j] * capacityAh;
        }
        double modelledV = probe.voltage(
                x[SOC], sample.temperatureC(), sample.currentA() - x[OFFSET] * capacityAh, pairA, hysteresis);
        double innovationV = sample.voltageV() - modelledV - x[RESISTANCE] * probe.overpotentialV();
        innovations += innovationV;
        overpotentials += probe.overpotentialV();
        double jumpV = innovationV - lastInnovationV;
        lastInnovationV = innovationV;
        return jumpV;
    }

    /** Spreads the covariance over a window of samples. */
    void predictCovariance(CorrectionWindow window) {
        double hours = window.seconds() / 3600;
        filter.shear(SOC, OFFSET, -hours);
        filter.shear(SOC, GAIN, window.socMoved() - x[OFFSET] * hours);
        filter.addCovariance(
                SOC, SOC, Numerics.square(priors.socPerRootS()) * window.seconds() + window.unseenSocVariance());
        double socTravel = Math.abs(window.socMoved());
        gaussMarkovStep(OFFSET, priors.offsetC(), hours / 1000);
        gaussMarkovStep(GAIN, priors.gain(), socTravel / 100);
        gaussMarkovStep(RESISTANCE, priors.resistance(), socTravel / (2 * priors.biasSpan()));
        gaussMarkovStep(BIAS, 1, socTravel / priors.biasSpan() + window.seconds() / priors.biasLastsS());

        double pairVariance = Numerics.square(priors.pairShare()) * window.meanSquareC();
        for (int j = 0; j < pairA.length; j++) {
            double decay = window.decay(j);
            filter.scale(FIRST_PAIR + j, decay);
            filter.shear(FIRST_PAIR + j, OFFSET, decay - 1);
            filter.addCovariance(FIRST_PAIR + j, FIRST_PAIR + j, pairVariance * (1 - decay * decay));
        }
    }

    /** Corrects by the mean of the window's innovations. The probe must still hold this hypothesis's last comparison. */
    void correct(CorrectionWindow window, CircuitProbe probe, NoiseEstimate noise) {
        double noiseVariance = noise.variance() / window.voltages();
        // The tables' local slopes are too rough to steer by: each wiggle would pass for information.
        double slope = probe.ocvSecant(Math.max(
                Math.sqrt(Math.max(0, filter.variance(SOC))),
                priors.slopeSpan() * Math.min(1, 10 * Math.max(0.01, 1 - x[SOC]))));
        // Another cell's curve is a little longer or shorter, which shows where it is steep and far from full.
        double stretchV = priors.curveStretch() * slope * (1 - x[SOC]);
        double errorV = Math.sqrt(
                Numerics.square(probe.restingErrorV()) + stretchV * stretchV + Numerics.square(priors.leastErrorV()));
        double innovationV = innovations / window.voltages() - x[BIAS] * priors.bias() * errorV;
        double scale = 1 + x[RESISTANCE];
        double[] h = filter.sensitivity;
        h[SOC] = slope;
        h[OFFSET] = -scale * probe.ohmicOhm() * capacityAh;
        h[RESISTANCE] = overpotentials / window.voltages();
        h[BIAS] = priors.bias() * errorV;
        for (int j = 0; j < pairA.length; j++) {
            h[FIRST_PAIR + j] = scale * probe.byPair(j) * capacityAh;
        }
        double modelVariance = errorV * errorV + probe.errorVariance() - Numerics.square(probe.restingErrorV());
        double quickVariance = noiseVariance + window.correlatedCount() * modelVariance;
        double stateVariance = filter.predictedVariance();
        double variance = stateVariance + quickVariance;
        // Student's t: an error far beyond its sigma moves the state less, and counts against it only logarithmically.
        double excess = 1e-9
                + innovationV * innovationV / (DEGREES_OF_FREEDOM * (stateVariance + noiseVariance + modelVariance));
        filter.correct(innovationV, variance * Math.max(1, (1 + excess) / 2));
        // The sensor's noise is the same for every hypothesis, so it must not count against the sharper ones.
        double misfit = (innovationV * innovationV - noise.certainVariance() / window.voltages())
                / variance
                * Numerics.log(1 + excess)
                / excess;
        // A vague model explains anything, and pays for that once per error, not once per window.
        double variancePenalty = Numerics.log(variance / quickVariance)
                + Numerics.log(noiseVariance + modelVariance) / window.correlatedCount();
        logWeight -= priors.trust() * (misfit + variancePenalty) / 2;
        x[SOC] = Numerics.clamp(x[SOC], -0.02, 1.005);
        x[RESISTANCE] = Numerics.clamp(x[RESISTANCE], -0.8, 4);
        x[GAIN] = Numerics.clamp(x[GAIN], -0.5, 1);
        x[OFFSET] = Numerics.clamp(x[OFFSET], -0.5, 0.5);
        dropComparisons();
    }

    /** Whether another would tell nothing that this one does not. */
    boolean resembles(Hypothesis other) {
        for (int i = 0; i < x.length; i++) {
            if (Numerics.square(x[i] - other.x[i])
                    > 0.1 * Math.min(filter.variance(i), other.filter.variance(i)) + 1e-8) {
                return false;
            }
        }
        return Math.abs(hysteresis - other.hysteresis) < 0.2;
    }

    Kalman filter() {
        return filter;
    }

    double resistance() {
        return x[RESISTANCE];
    }

    /** How many sigmas the model would have to be off for this hypothesis to be right. */
    double biasSigmas() {
        return Math.abs(x[BIAS]);
    }

    double logWeight() {
        return logWeight;
    }

    void addLogWeight(double amount) {
        logWeight += amount;
    }

    /** An Ornstein-Uhlenbeck step: the state forgets itself, and its spread returns to {@code sigma}. */
    private void gaussMarkovStep(int index, double sigma, double timeConstants) {
        double decay = Numerics.decay(timeConstants);
        x[index] *= decay;
        filter.scale(index, decay);
        filter.addCovariance(index, index, sigma * sigma * (1 - decay * decay));
    }

    /** For a window whose last sample had no voltage to linearise at. */
    void dropComparisons() {
        innovations = 0;
        overpotentials = 0;
    }
}
