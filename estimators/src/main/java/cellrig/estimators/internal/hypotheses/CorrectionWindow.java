package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/** The samples since a filter last corrected itself: about a second's worth. */
final class CorrectionWindow {
    private static final int VOLTAGES_TO_JUDGE_NOISE = 6;
    private static final double MEAN_S = 300;

    private final double[] decay;
    private final double capacityAh;
    private final double errorLastsS;
    private final double errorSpan;
    private double meanSocPerS;
    private double elapsedS;
    private long voltagesEver;
    private boolean countedInFull;
    private double seconds;
    private double socMoved;
    private double squares;
    private double unseenSocVariance;
    private int voltages;

    CorrectionWindow(int pairs, double capacityAh, double errorLastsS, double errorSpan) {
        this.errorSpan = errorSpan;
        decay = new double[pairs];
        this.capacityAh = capacityAh;
        this.errorLastsS = errorLastsS;
        clear();
    }

    void add(ConditionedSample sample, double[] sampleDecay, boolean compared) {
        seconds += sample.dtS();
        socMoved += sample.socMoved();
        squares += Numerics.square(sample.currentA() / capacityAh) * sample.dtS();
        unseenSocVariance += sample.unseenSocVariance();
        voltages += compared ? 1 : 0;
        voltagesEver += compared ? 1 : 0;
        elapsedS += sample.dtS();
        meanSocPerS += (sample.socMoved() - meanSocPerS * sample.dtS())
                / Math.max(Math.max(1, sample.dtS()), Math.min(elapsedS, MEAN_S));
        for (int j = 0; j < decay.length; j++) {
            decay[j] *= sampleDecay[j];
        }
    }

    void clear() {
        countedInFull = voltagesEver >= VOLTAGES_TO_JUDGE_NOISE;
        seconds = 0;
        socMoved = 0;
        squares = 0;
        unseenSocVariance = 0;
        voltages = 0;
        Arrays.fill(decay, 1);
    }

    /** After a gap, the voltage shares no error with what came before. */
    void restartAfterGap() {
        voltagesEver = 0;
    }

    /** Whether a window has counted whole. Before that, the voltage has had next to no say. */
    boolean hasCountedInFull() {
        return countedInFull;
    }

    double seconds() {
        return seconds;
    }

    double socMoved() {
        return socMoved;
    }

    /** The mean square of the C-rate. */
    double meanSquareC() {
        return seconds == 0 ? 0 : squares / seconds;
    }

    double unseenSocVariance() {
        return unseenSocVariance;
    }

    /** How many of the samples had a voltage. */
    int voltages() {
        return voltages;
    }

    double decay(int pair) {
        return decay[pair];
    }

    /**
     * How many such windows share one quick error of the model. The error changes with time and with the charge that
     * moves. One early window counts whole, once the sensor's noise is known, since nothing before it shared its error.
     */
    double correlatedCount() {
        if (!countedInFull && voltagesEver >= VOLTAGES_TO_JUDGE_NOISE) {
            return 1;
        }
        return 1 / Numerics.clamp(seconds * (1 / errorLastsS + Math.abs(meanSocPerS) / errorSpan), 1e-9, 1);
    }
}
