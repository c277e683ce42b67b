package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.kalman.Kalman;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/**
 * One guess at where the cell started, what it did before, and what kind of cell and ammeter there are, followed by an
 * EKF of its own. Besides the state of charge, its states are the ways in which the sensors and the model can be wrong.
 */
final class Hypothesis {
    static final int SOC = 0;

    /** What the ammeter reads too high, as a C-rate. */
    static final int OFFSET = 1;

    /** As in {@link CellPrior}. */
    static final int GAIN = 2;

    static final int RESISTANCE = 3;

    // The model's passing errors, each in units of its own sigma. All but the first are plain terms of the voltage.
    static final int LAG_ERROR = 4;
    static final int FAST_ERROR = 5;
    static final int SLOW_ERROR = 6;
    static final int LONG_BIAS = 7;
    static final int SHORT_BIAS = 8;

    /** From here on, what is left in each pair of the current before the first sample, as a C-rate. */
    static final int FIRST_PAIR = 9;

    // How much charge, time or change of temperature makes a passing error another one.
    private static final double SHARE_LASTS_SOC = 0.85;
    private static final double SHARE_LASTS_K = 19;
    private static final double LONG_LASTS_SOC = 0.1;
    private static final double LONG_LASTS_S = 7200;
    private static final double SHORT_LASTS_SOC = 0.048;
    private static final double SHORT_LASTS_S = 400;

    // Ageing, per square root of the capacity that has moved.
    private static final double GAIN_DRIFT = 0.002;
    private static final double RESISTANCE_DRIFT = 0.008;

    private static final double SOUND_OFFSET_C = 0.00095;
    private static final double OFFSET_LASTS_H = 500;
    private static final double REST_READING_C = 0.0007;

    /** An offset that is known this well has been read in a rest. */
    private static final double KNOWN_OFFSET_C = 0.002;

    /** Of small steady loads, per C-rate. */
    private static final double LOAD_DENSITY = 24;

    // A past load's uncertainty: a share of itself, and its swings, which only short memories hold.
    private static final double PAST_SHARE = 0.45;
    private static final double PAST_SWING_C = 1.6;

    /** On a flat curve some other state of charge explains any small error, so that alone is no misfit. */
    private static final double HARMLESS_V = 0.008;

    private static final double FULL_SIGMA = 0.004;

    /** Of Student's t: an error far beyond its sigma moves the state less, and counts against it only logarithmically. */
    private static final double DEGREES_OF_FREEDOM = 8.4;

    /** The share of a window's evidence that goes to telling hypotheses apart. */
    private static final double TRUST = 0.92;

    private final Priors priors;
    private final Circuit circuit;
    private final Kalman filter;
    private final double[] x;
    private CellPrior cell;
    private boolean hasOffset;
    private boolean hadRested;
    private double hysteresis;
    private double logWeight;
    private double misfit;

    Hypothesis(Circuit circuit, Priors priors) {
        this.priors = priors;
        this.circuit = circuit;
        cell = priors.worn();
        filter = new Kalman(FIRST_PAIR + circuit.pairs().size());
        x = filter.state;
    }

    /** Becomes a copy of another, with its weight multiplied by {@code share}. */
    void copy(Hypothesis from, double share) {
        filter.copy(from.filter);
        cell = from.cell;
        hasOffset = from.hasOffset;
        hadRested = from.hadRested;
        hysteresis = from.hysteresis;
        misfit = from.misfit;
        logWeight = from.logWeight + Numerics.log(Math.max(1e-300, share));
    }

    /** Forgets what it has learned of the cell. */
    void believe(CellPrior kind) {
        cell = kind;
        reset(GAIN, kind.gain(), kind.gainSigma());
        reset(RESISTANCE, kind.resistance(), kind.resistanceSigma());
        filter.addCovariance(GAIN, RESISTANCE, kind.correlation() * kind.gainSigma() * kind.resistanceSigma());
    }

    /** Turns into a kind of cell that has looked the same so far. */
    void widenTo(CellPrior kind) {
        reset(GAIN, kind.gain(), kind.gainSigma());
        filter.addCovariance(
                RESISTANCE,
                RESISTANCE,
                Math.max(0, Numerics.square(kind.resistanceSigma()) - Numerics.square(cell.resistanceSigma())));
        cell = kind;
    }

    void believeOffset(boolean large) {
        hasOffset = large;
        reset(OFFSET, 0, large ? priors.offsetSigmaC() : Math.min(SOUND_OFFSET_C, priors.offsetSigmaC()));
    }

    /** Starts again from this state of charge, with no opinion of the model's errors. */
    void place(double soc, double sigma) {
        reset(SOC, soc, sigma);
        for (int i = LAG_ERROR; i < FIRST_PAIR; i++) {
            reset(i, 0, 1);
        }
    }

    /** As a cell that has carried {@code pastC} for as long as it could have, and then perhaps rested. */
    void assumePast(double pastC, boolean rested, double nowC) {
        hadRested = rested;
        // A cell cannot have given more than it lacks, nor taken more than it holds.
        double moved = pastC < 0 ? x[SOC] - 1 : x[SOC];
        hysteresis = Circuit.hysteresisAfter(-Math.signum(pastC), moved, circuit.hysteresisSpan());
        for (int j = 0; FIRST_PAIR + j < x.length; j++) {
            double tauS = circuit.pairs().get(j).tauS();
            boolean remembers = tauS >= CorrectionWindow.INSTANT_S;
            double heldC =
                    remembers && !rested ? pastC * (1 - Numerics.decay(Math.max(0, 3600 * moved / pastC) / tauS)) : 0;
            double swingC = remembers && !rested ? PAST_SWING_C / Math.sqrt(1 + tauS / 20) : 0;
            // A current that flows at the very first sample began at some moment before it.
            double onsetC = remembers ? (nowC - heldC) * (1 - Numerics.decay(1 / tauS)) / 2 : 0;
            reset(FIRST_PAIR + j, heldC + onsetC, Math.sqrt(swingC * swingC + onsetC * onsetC));
            filter.sensitivity[FIRST_PAIR + j] = PAST_SHARE * heldC;
        }
        for (int j = FIRST_PAIR; j < x.length; j++) {
            for (int k = FIRST_PAIR; k <= j; k++) {
                filter.addCovariance(j, k, filter.sensitivity[j] * filter.sensitivity[k]);
            }
        }
    }

    /** Goes from a window's beginning to its end. */
    void follow(CorrectionWindow window, VoltageModel model) {
        double hours = window.seconds() / 3600;
        double travel = Math.abs(window.socMoved());
        filter.addCovariance(
                SOC, SOC, Numerics.square(priors.socPerRootS()) * window.seconds() + window.unseenSocVariance());
        filter.addCovariance(
                OFFSET, OFFSET, hasOffset ? Numerics.square(priors.offsetSigmaC()) * hours / OFFSET_LASTS_H : 0);
        filter.addCovariance(GAIN, GAIN, cell.gainSigma() == 0 ? 0 : GAIN_DRIFT * GAIN_DRIFT * travel);
        filter.addCovariance(
                RESISTANCE, RESISTANCE, cell.resistanceSigma() == 0 ? 0 : RESISTANCE_DRIFT * RESISTANCE_DRIFT * travel);
        double kept = Numerics.decay(travel / SHARE_LASTS_SOC + window.kelvinMoved() / SHARE_LASTS_K);
        forget(LAG_ERROR, kept);
        forget(FAST_ERROR, kept);
        forget(SLOW_ERROR, kept);
        forget(LONG_BIAS, Numerics.decay(travel / LONG_LASTS_SOC + window.seconds() / LONG_LASTS_S));
        forget(SHORT_BIAS, Numerics.decay(travel / SHORT_LASTS_SOC + window.seconds() / SHORT_LASTS_S));
        if (window.hasVoltage()) {
            correct(window, model);
        }
        double counted = window.socMoved() - x[OFFSET] * hours;
        filter.shear(SOC, OFFSET, -(1 + x[GAIN]) * hours);
        filter.shear(SOC, GAIN, counted);
        x[SOC] = Numerics.clamp(x[SOC] + (1 + x[GAIN]) * counted, -0.05, 1.01);
        hysteresis = Circuit.hysteresisAfter(hysteresis, (1 + x[GAIN]) * counted, circuit.hysteresisSpan());
        for (int j = FIRST_PAIR; j < x.length; j++) {
            x[j] = Numerics.relax(x[j], 0, window.decay(j - FIRST_PAIR));
            filter.scale(j, window.decay(j - FIRST_PAIR));
        }
    }

    /**
     * A small steady reading is either a load or, with these odds, the offset in a rest. Where the two would differ,
     * {@code spare} takes the rest, and the answer is true.
     */
    boolean seeSmallCurrent(double cRate, double odds, Hypothesis spare) {
        double spread = variance(OFFSET) + REST_READING_C * REST_READING_C;
        double miss = cRate - x[OFFSET];
        double asRest = odds * Numerics.decay(miss * miss / (2 * spread)) / Math.sqrt(2 * Math.PI * spread);

        boolean splits = !knowsOffset() && asRest > 0.01 * LOAD_DENSITY;
        if (splits) {
            spare.copy(this, asRest);
            spare.observe(OFFSET, miss, REST_READING_C);
        }
        logWeight += Numerics.log(splits ? LOAD_DENSITY : asRest + LOAD_DENSITY);
        return splits;
    }

    /** A reading that it took for a rest has lasted longer. That is little news, since a slow test lasts too. */
    void seeAgain(double cRate, double odds) {
        logWeight += knowsOffset() && Math.abs(cRate - x[OFFSET]) < 2 * KNOWN_OFFSET_C ? Numerics.log(odds) : 0;
    }

    /** A full cell is at 1 by definition, whatever was believed. */
    void seeFull() {
        double miss = 1 - x[SOC];
        double spread = variance(SOC) + FULL_SIGMA * FULL_SIGMA;
        logWeight += logLikelihood(miss * miss / spread, spread);
        // So large a miss is a slip, and says nothing of the capacity.
        filter.addCovariance(SOC, SOC, miss * miss > 9 * spread ? miss * miss : 0);
        observe(SOC, miss, FULL_SIGMA);
        reset(SOC, 1, FULL_SIGMA);
        reset(LONG_BIAS, 0, 1);
        hysteresis = 1;
        misfit = 0;
    }

    /** The end of a charge that had already counted as full is no more evidence, but the count starts from it. */
    void stayFull(double soc) {
        reset(SOC, soc, FULL_SIGMA);
    }

    /** Whether one Gaussian can stand for both. */
    boolean resembles(Hypothesis other) {
        if (!isOf(other.cell)
                || hasOffset != other.hasOffset
                || knowsOffset() != other.knowsOffset()
                || Math.abs(hysteresis - other.hysteresis) > 0.3) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            if (Numerics.square(x[i] - other.x[i])
                    > Math.min(variance(i), other.variance(i)) + (i < FIRST_PAIR ? 1e-6 : 1e-3)) {
                return false;
            }
        }
        return true;
    }

    /** The other must not be the heavier. */
    void absorb(Hypothesis other) {
        double ratio = Numerics.exp(Math.min(0, other.logWeight - logWeight));
        filter.blend(other.filter, ratio / (1 + ratio));
        hysteresis += ratio / (1 + ratio) * (other.hysteresis - hysteresis);
        logWeight += Numerics.log(1 + ratio);
    }

    @SuppressWarnings("ReferenceEquality") // There is one object for each kind.
    boolean isOf(CellPrior kind) {
        return cell == kind;
    }

    double state(int index) {
        return x[index];
    }

    double variance(int index) {
        return Math.max(0, filter.variance(index));
    }

    double hysteresis() {
        return hysteresis;
    }

    double logWeight() {
        return logWeight;
    }

    void addLogWeight(double amount) {
        logWeight += amount;
    }

    /** The latest window's error, squared, over all that the model may be wrong by. It is near 1 or less while the model fits. */
    double misfit() {
        return misfit;
    }

    /** The log weight that it has paid so far for blaming the model. */
    double biasCost() {
        return TRUST * (x[LONG_BIAS] * x[LONG_BIAS] + x[SLOW_ERROR] * x[SLOW_ERROR]) / 2;
    }

    static double logLikelihood(double squareSigmas, double variance) {
        return -TRUST
                * ((DEGREES_OF_FREEDOM + 1) * Numerics.log(1 + squareSigmas / DEGREES_OF_FREEDOM)
                        + Numerics.log(variance))
                / 2;
    }

    private void correct(CorrectionWindow window, VoltageModel model) {
        model.linearise(filter, cell, hysteresis, window);
        double unexplainedV = window.meanV() - model.expectedV();
        double innovationV = unexplainedV;
        double modelVariance = window.quickVariance();
        for (int i = FAST_ERROR; i < FIRST_PAIR; i++) {
            innovationV -= filter.sensitivity[i] * x[i];
            modelVariance += Numerics.square(filter.sensitivity[i]);
        }
        double variance = filter.predictedVariance() + window.quickVariance() + model.bendVariance();
        misfit = unexplainedV * unexplainedV / (modelVariance + variance + HARMLESS_V * HARMLESS_V);
        double spread = variance;
        if (window.isFirst() && hadRested) {
            // If the current has only just begun, the voltage may show any part of its step.
            innovationV -= Numerics.clamp(innovationV, Math.min(0, -model.fastV()), Math.max(0, -model.fastV()));
            spread = Numerics.square(Math.sqrt(variance) + Math.abs(model.fastV()) / Math.sqrt(2 * Math.PI));
        } else if (window.isFirst()) {
            variance += Numerics.square(CorrectionWindow.QUICK_OF_STEP * model.fastV());
            spread = variance;
        }
        double squareSigmas = innovationV * innovationV / variance;
        filter.correct(
                innovationV, spread * Math.max(1, (DEGREES_OF_FREEDOM + squareSigmas) / (DEGREES_OF_FREEDOM + 1)));
        logWeight += logLikelihood(squareSigmas, spread);
        keepPhysical();
    }

    private void observe(int state, double miss, double sigma) {
        Arrays.fill(filter.sensitivity, 0);
        filter.sensitivity[state] = 1;
        filter.correct(miss, filter.predictedVariance() + sigma * sigma);
        keepPhysical();
    }

    /** No cell is much better than its model. Allowing that would let a wrong start pass for a low resistance or a large capacity. */
    private void keepPhysical() {
        keepWithin(RESISTANCE, -0.3, 4);
        keepWithin(GAIN, -0.1, 1);
        keepWithin(OFFSET, -0.3, 0.3);
    }

    private void keepWithin(int state, double lowest, double highest) {
        double miss = Numerics.clamp(x[state], lowest, highest) - x[state];
        if (miss != 0) {
            logWeight -= Math.min(10, miss * miss / (2 * variance(state) + 1e-12));
            filter.shift(state, miss);
        }
    }

    private boolean knowsOffset() {
        return variance(OFFSET) < KNOWN_OFFSET_C * KNOWN_OFFSET_C;
    }

    private void reset(int state, double value, double sigma) {
        x[state] = value;
        filter.scale(state, 0);
        filter.addCovariance(state, state, sigma * sigma);
    }

    /** An Ornstein-Uhlenbeck step of a state whose spread is one. */
    private void forget(int state, double kept) {
        x[state] = Numerics.relax(x[state], 0, kept);
        filter.scale(state, kept);
        filter.addCovariance(state, state, 1 - kept * kept);
    }
}
