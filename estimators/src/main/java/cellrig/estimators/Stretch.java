package cellrig.estimators;

import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/** The samples since a filter last corrected itself: about a second's worth. */
final class Stretch {
    private static final int VOLTAGES_TO_JUDGE_NOISE = 6;
    private static final double MEAN_S = 300;

    private final double[] kept;
    private final double capacityAh;
    private final double errorLastsS;
    private final double errorSpan;
    private double meanSocPerS;
    private double elapsedS;
    private long voltagesEver;
    private boolean credited;
    private double seconds;
    private double socMoved;
    private double squares;
    private double unseenSocVariance;
    private int voltages;

    Stretch(int pairs, double capacityAh, double errorLastsS, double errorSpan) {
        this.errorSpan = errorSpan;
        kept = new double[pairs];
        this.capacityAh = capacityAh;
        this.errorLastsS = errorLastsS;
        clear();
    }

    void add(Inputs inputs, double[] keptOverSample, boolean compared) {
        seconds += inputs.dtS();
        socMoved += inputs.socMoved();
        squares += Numerics.square(inputs.currentA() / capacityAh) * inputs.dtS();
        unseenSocVariance += inputs.unseenSocVariance();
        voltages += compared ? 1 : 0;
        voltagesEver += compared ? 1 : 0;
        elapsedS += inputs.dtS();
        meanSocPerS += (inputs.socMoved() - meanSocPerS * inputs.dtS())
                / Math.max(Math.max(1, inputs.dtS()), Math.min(elapsedS, MEAN_S));
        for (int j = 0; j < kept.length; j++) {
            kept[j] *= keptOverSample[j];
        }
    }

    void clear() {
        credited = voltagesEver >= VOLTAGES_TO_JUDGE_NOISE;
        seconds = 0;
        socMoved = 0;
        squares = 0;
        unseenSocVariance = 0;
        voltages = 0;
        Arrays.fill(kept, 1);
    }

    /** After a gap, the voltage shares no error with what came before. */
    void startAfresh() {
        voltagesEver = 0;
    }

    /** Whether a stretch has counted whole. Before that, the voltage has had next to no say. */
    boolean wasCredited() {
        return credited;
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

    double kept(int pair) {
        return kept[pair];
    }

    /**
     * How many such stretches share one quick error of the model. The error changes with time and with the charge that
     * moves. One early stretch counts whole, once the sensor's noise is known, since nothing before it shared its error.
     */
    double sharing() {
        if (!credited && voltagesEver >= VOLTAGES_TO_JUDGE_NOISE) {
            return 1;
        }
        return 1 / Numerics.clamp(seconds * (1 / errorLastsS + Math.abs(meanSocPerS) / errorSpan), 1e-9, 1);
    }
}
