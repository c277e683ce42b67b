package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.internal.NoiseEstimate;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.RcPair;
import java.util.Arrays;

/**
 * The samples between two corrections, as their means. A model's error lasts for minutes, so the samples of a window
 * are one observation, however many they are. That keeps the evidence the same at any logging rate.
 */
final class CorrectionWindow {
    private static final double LONGEST_S = 200;
    private static final double MOST_SOC = 0.01;

    /** After a start, windows grow from a second by this factor, so that a first answer comes soon. */
    private static final double GROWTH = 2;

    /** A pair this quick is taken to have settled at the very first sample. */
    static final double INSTANT_S = 1;

    /** The tables are looked up anew once the temperature has moved this far. */
    private static final double SAME_K = 0.2;

    private static final double USUAL_LOAD_S = 100;

    // The error that one window does not share with the next: a floor, and shares of the model's stated error, of this
    // window's losses, of the usual losses, and of a step that may have come at any moment between two samples.
    private static final double QUICK_V = 0.0024;
    private static final double QUICK_OF_STATED = 1.4;
    private static final double QUICK_OF_LOSS = 0.037;
    private static final double QUICK_OF_USUAL = 0.035;
    static final double QUICK_OF_STEP = 0.55;

    // The error that a few windows share.
    private static final double SHORT_OF_STATED = 0.22;
    private static final double SHORT_OF_USUAL = 0.0069;

    private final CircuitProbe probe;
    private final double[] tausS;

    /** Of the jumps between samples that the model does not explain. */
    private final NoiseEstimate jumps = new NoiseEstimate(0);

    /** The current through each pair's resistor, had the cell been at rest before the first sample. */
    private final double[] pairA;

    /** The same for a current of 1 A, which is how an offset has got into them. */
    private final double[] settled;

    private final double[] decay;
    private final double[] meanPairA;
    private final double[] meanSettled;
    private final double[] meanDecay;

    /** The estimate as the window opened. What all hypotheses share is worked out for it. */
    private double leadSoc;

    private double leadResistance;
    private double leadC;
    private double lastV = Double.NaN;
    private double lastLossV;
    private double lastMeanC = Double.NaN;
    private double usualSquareV;
    private double elapsedS;

    private int voltages;
    private double seconds;
    private double socMoved;
    private double unseenSocVariance;
    private double meanS;
    private double meanSocMoved;
    private double meanA;
    private double meanV;
    private double meanC;
    private double meanLossV;
    private double meanLagSoc;
    private double meanSquareStepV;

    private double kelvinMoved;
    private double pairsLagSoc;
    private double quickVariance;
    private double shortErrorV;

    CorrectionWindow(CellModel cell, Circuit circuit) {
        probe = new CircuitProbe(cell, circuit);
        tausS = circuit.pairs().stream().mapToDouble(RcPair::tauS).toArray();
        pairA = new double[tausS.length];
        settled = new double[tausS.length];
        meanSettled = new double[tausS.length];
        decay = new double[tausS.length];
        meanPairA = new double[tausS.length];
        meanDecay = new double[tausS.length];
    }

    /** Forgets the current's history, as at the first sample. */
    void restart(double soc) {
        Arrays.fill(pairA, 0);
        Arrays.fill(settled, 0);
        lastV = Double.NaN;
        elapsedS = Double.NaN;
        open(soc, 1);
    }

    void open(double soc, double resistanceFactor) {
        leadSoc = soc;
        leadResistance = resistanceFactor;
        voltages = 0;
        seconds = 0;
        socMoved = 0;
        unseenSocVariance = 0;
        kelvinMoved = 0;
        Arrays.fill(decay, 1);
    }

    void add(ConditionedSample sample) {
        boolean isFirst = Double.isNaN(elapsedS);
        double dtS = isFirst ? 0 : sample.flowS();
        elapsedS = isFirst ? 0 : elapsedS + dtS;
        seconds += dtS;
        socMoved += isFirst ? 0 : sample.socMoved();
        unseenSocVariance += isFirst ? 0 : sample.unseenSocVariance();
        for (int j = 0; j < pairA.length; j++) {
            double kept = isFirst && tausS[j] < INSTANT_S ? 0 : decay(dtS / tausS[j]);
            pairA[j] = Numerics.relax(pairA[j], sample.currentA(), kept);
            settled[j] = Numerics.relax(settled[j], 1, kept);
            decay[j] = Numerics.relax(decay[j], 0, kept);
        }
        if (sample.hasVoltage()) {
            addVoltage(sample);
        }
    }

    boolean isDue() {
        return isFirst()
                || Math.abs(socMoved) >= MOST_SOC
                || seconds + 1e-3 >= Numerics.clamp(GROWTH * (elapsedS - seconds), 1, LONGEST_S);
    }

    /** Works out what all hypotheses share. The voltmeter is known to have at least this noise. */
    void close(double noiseVariance) {
        if (voltages == 0) {
            return;
        }
        kelvinMoved = Double.isNaN(lastMeanC) ? 0 : Math.abs(meanC - lastMeanC);
        lastMeanC = meanC;
        // Each pair gets the steady current that gives its mean voltage. Past a knee, that is not its mean current.
        probe.voltage(leadSoc, meanC, 0, pairA, 0);
        for (int j = 0; j < pairA.length; j++) {
            if (probe.kneeA(j) != 0) {
                double grown = Numerics.exp(Numerics.clamp(meanPairA[j], -30, 30));
                meanPairA[j] = probe.kneeA(j) * (grown - 1 / grown) / 2;
            }
        }
        probe.voltage(leadSoc, meanC, meanA, meanPairA, 0);
        pairsLagSoc = probe.surfaceSoc() - leadSoc;
        meanV -= leadResistance * (meanLossV - probe.lossV());
        usualSquareV = Numerics.relax(usualSquareV, meanLossV * meanLossV, decay(seconds / USUAL_LOAD_S));
        double statedV = probe.restingErrorV();
        shortErrorV =
                Math.sqrt(Numerics.square(SHORT_OF_STATED * statedV) + SHORT_OF_USUAL * SHORT_OF_USUAL * usualSquareV);
        quickVariance =
                (Math.max(noiseVariance, jumps.variance()) + QUICK_OF_STEP * QUICK_OF_STEP * meanSquareStepV) / voltages
                        + QUICK_V * QUICK_V
                        + Numerics.square(QUICK_OF_STATED * statedV)
                        + Numerics.square(QUICK_OF_LOSS * meanLossV)
                        + QUICK_OF_USUAL * QUICK_OF_USUAL * usualSquareV;
    }

    /** Whether it holds only the first sample since a start. */
    boolean isFirst() {
        return elapsedS == 0;
    }

    /** Since the start. */
    double elapsedS() {
        return elapsedS;
    }

    double seconds() {
        return seconds;
    }

    /** As counted, with the model's capacity. */
    double socMoved() {
        return socMoved;
    }

    double kelvinMoved() {
        return kelvinMoved;
    }

    double unseenSocVariance() {
        return unseenSocVariance;
    }

    double decay(int pair) {
        return decay[pair];
    }

    /** The means are over the samples that had a voltage, and count from the window's beginning. */
    boolean hasVoltage() {
        return voltages > 0;
    }

    double meanS() {
        return meanS;
    }

    double meanSocMoved() {
        return meanSocMoved;
    }

    double meanA() {
        return meanA;
    }

    double meanV() {
        return meanV;
    }

    double meanC() {
        return meanC;
    }

    double meanPairA(int pair) {
        return meanPairA[pair];
    }

    double meanSettled(int pair) {
        return meanSettled[pair];
    }

    double meanDecay(int pair) {
        return meanDecay[pair];
    }

    /** How far the electrode's surface was ahead of its bulk. */
    double meanLagSoc() {
        return meanLagSoc;
    }

    /** The lag that a probe adds by itself, when it is given {@link #meanPairA}. */
    double pairsLagSoc() {
        return pairsLagSoc;
    }

    /** Of the mean voltage's error, as far as the next window will not share it. */
    double quickVariance() {
        return quickVariance;
    }

    /** One sigma of the error that a few windows share. */
    double shortErrorV() {
        return shortErrorV;
    }

    private void addVoltage(ConditionedSample sample) {
        leadC = Math.abs(sample.temperatureC() - leadC) < SAME_K ? leadC : sample.temperatureC();
        probe.voltage(leadSoc, leadC, sample.currentA(), pairA, 0);
        double stepV = 0;
        if (!Double.isNaN(lastV)) {
            stepV = leadResistance * (probe.lossV() - lastLossV);
            jumps.add(Numerics.square(sample.voltageV() - lastV - stepV));
        }
        lastV = sample.voltageV();
        lastLossV = probe.lossV();
        double share = 1.0 / ++voltages;
        meanS += share * (seconds - meanS);
        meanSocMoved += share * (socMoved - meanSocMoved);
        meanA += share * (sample.currentA() - meanA);
        meanV += share * (sample.voltageV() - meanV);
        meanC += share * (sample.temperatureC() - meanC);
        meanLossV += share * (lastLossV - meanLossV);
        meanLagSoc += share * (probe.surfaceSoc() - leadSoc - meanLagSoc);
        meanSquareStepV += share * (stepV * stepV - meanSquareStepV);
        for (int j = 0; j < pairA.length; j++) {
            meanPairA[j] += share * (probe.effectiveA(j) / (probe.kneeA(j) == 0 ? 1 : probe.kneeA(j)) - meanPairA[j]);
            meanSettled[j] += share * (settled[j] - meanSettled[j]);
            meanDecay[j] += share * (decay[j] - meanDecay[j]);
        }
    }

    /** exp(-x) by squaring, since the exact one is a slow native call, and each sample needs one for every pair. */
    private static double decay(double x) {
        int halvings = x < 0.02 ? 0 : Math.getExponent(x) + 7;
        double kept = x > 40 ? 0 : Numerics.decay(Math.scalb(x, -halvings));
        for (int i = 0; i < halvings && kept > 0; i++) {
            kept *= kept;
        }
        return kept;
    }
}
