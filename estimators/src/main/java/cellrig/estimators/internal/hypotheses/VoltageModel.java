package cellrig.estimators.internal.hypotheses;

import static cellrig.estimators.internal.hypotheses.Hypothesis.FAST_ERROR;
import static cellrig.estimators.internal.hypotheses.Hypothesis.FIRST_PAIR;
import static cellrig.estimators.internal.hypotheses.Hypothesis.GAIN;
import static cellrig.estimators.internal.hypotheses.Hypothesis.LAG_ERROR;
import static cellrig.estimators.internal.hypotheses.Hypothesis.LONG_BIAS;
import static cellrig.estimators.internal.hypotheses.Hypothesis.OFFSET;
import static cellrig.estimators.internal.hypotheses.Hypothesis.RESISTANCE;
import static cellrig.estimators.internal.hypotheses.Hypothesis.SHORT_BIAS;
import static cellrig.estimators.internal.hypotheses.Hypothesis.SLOW_ERROR;
import static cellrig.estimators.internal.hypotheses.Hypothesis.SOC;

import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.internal.kalman.Kalman;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/** The mean voltage that a hypothesis expects of a window, and how that depends on each of its states. */
final class VoltageModel {
    private static final double FAST_S = 15;

    /** The tables' local slopes are too rough to steer by, so a slope is taken over at least this much either way. */
    private static final double SLOPE_SOC = 0.049;

    private static final double FAST_SHARE = 0.052;

    /** Fits rest mostly on discharges, so the slow pairs are this much less sure on a charge. */
    private static final double CHARGE_SHARE = 0.23;

    // The long-lasting error: a floor, a share of the model's stated error, another cell's longer or shorter curve,
    // and a share of the hysteresis after a charge.
    private static final double LONG_V = 0.0022;
    private static final double LONG_OF_STATED = 0.38;
    private static final double CURVE_STRETCH = 0.018;
    private static final double LONG_OF_HYSTERESIS = 0.47;

    private final Circuit circuit;
    private final CircuitProbe probe;
    private final double capacityAh;
    private final double[] pairA;
    private double currentA;
    private double hysteresis;
    private double expectedV;
    private double bendV;
    private double fastV;

    VoltageModel(CellModel cell, Circuit circuit) {
        this.circuit = circuit;
        probe = new CircuitProbe(cell, circuit);
        capacityAh = cell.capacityAh();
        pairA = new double[circuit.pairs().size()];
    }

    /** Fills in the filter's sensitivities. Its state and {@code firstHysteresis} are those of the window's beginning. */
    void linearise(Kalman filter, CellPrior cell, double firstHysteresis, CorrectionWindow window) {
        double[] x = filter.state;
        double[] by = filter.sensitivity;
        double hours = window.meanS() / 3600;
        double counted = window.meanSocMoved() - x[OFFSET] * hours;
        double moved = (1 + x[GAIN]) * counted;
        hysteresis = Circuit.hysteresisAfter(firstHysteresis, moved, circuit.hysteresisSpan());
        currentA = window.meanA() - x[OFFSET] * capacityAh;
        for (int j = 0; j < pairA.length; j++) {
            pairA[j] = window.meanPairA(j)
                    + capacityAh * (x[FIRST_PAIR + j] * window.meanDecay(j) - x[OFFSET] * window.meanSettled(j));
        }
        double lagSigma = cell.lagShare() * window.meanLagSoc();
        double surfaceSoc = x[SOC] + moved + (1 + x[GAIN]) * window.meanLagSoc() + lagSigma * x[LAG_ERROR];
        double slope = slopeAt(surfaceSoc, Math.max(1e-10, filter.variance(SOC)), x[RESISTANCE], window);

        double scale = 1 + x[RESISTANCE];
        double steadyOhm = probe.ohmicOhm();
        fastV = probe.ohmicOhm() * currentA;
        for (int j = 0; j < pairA.length; j++) {
            fastV += circuit.pairs().get(j).tauS() < FAST_S ? probe.resistanceOhm(j) * probe.effectiveA(j) : 0;
            steadyOhm += probe.byPair(j) * window.meanSettled(j);
            by[FIRST_PAIR + j] = scale * probe.byPair(j) * capacityAh * window.meanDecay(j);
        }
        double slowV = scale * (probe.lossV() - fastV);
        fastV *= scale;
        by[SOC] = slope;
        by[OFFSET] = -scale * steadyOhm * capacityAh - slope * hours;
        by[GAIN] = slope * (counted + window.meanLagSoc());
        by[RESISTANCE] = probe.lossV();
        by[LAG_ERROR] = slope * lagSigma;
        by[FAST_ERROR] = FAST_SHARE * fastV;
        by[SLOW_ERROR] = (cell.slowShare() + (slowV > 0 ? CHARGE_SHARE : 0)) * slowV;
        by[LONG_BIAS] = cell.biasFactor()
                * Math.sqrt(LONG_V * LONG_V
                        + Numerics.square(LONG_OF_STATED * probe.restingErrorV())
                        + Numerics.square(CURVE_STRETCH * slope * Math.max(0, 1 - surfaceSoc))
                        + Numerics.square(LONG_OF_HYSTERESIS * probe.hysteresisV() * (1 + hysteresis) / 2));
        by[SHORT_BIAS] = window.shortErrorV();
    }

    /** Without the errors that are plain terms of the voltage. */
    double expectedV() {
        return expectedV;
    }

    /** What is lost by taking a bent curve for straight. */
    double bendVariance() {
        return 2 * bendV * bendV;
    }

    /** The part of the voltage that follows the current within seconds. */
    double fastV() {
        return fastV;
    }

    /** How far, in sigmas, a voltage is on the wrong side of the OCV for its current. */
    double sigmasPastOcv(double soc, double firstHysteresis, ConditionedSample sample, double noiseV) {
        Arrays.fill(pairA, 0);
        double restV = probe.voltage(soc, sample.temperatureC(), 0, pairA, firstHysteresis);
        return Math.max(0, Math.signum(sample.currentA()) * (restV - sample.voltageV()))
                / (3 * LONG_V + probe.restingErrorV() + noiseV);
    }

    /** Over the spread of the state of charge, as an unscented filter would. It leaves the probe at the middle. */
    private double slopeAt(double surfaceSoc, double variance, double resistance, CorrectionWindow window) {
        // Near full the curve bends sharply, and the least span shrinks.
        double span = Math.max(Math.sqrt(3 * variance), SLOPE_SOC * Numerics.clamp(10 * (1 - surfaceSoc), 0.1, 1));
        double low = Math.max(surfaceSoc - span, Math.min(0, surfaceSoc - span / 4));
        double high = Math.min(surfaceSoc + span, Math.max(1, surfaceSoc + span / 4));
        double lowV = voltage(low, resistance, window);
        double slope = Math.max(0, voltage(high, resistance, window) - lowV) / (high - low);
        double middleV = voltage(surfaceSoc, resistance, window);
        bendV = (lowV + slope * (surfaceSoc - low) - middleV) * variance / (span * span);
        expectedV = middleV + bendV;
        return slope;
    }

    private double voltage(double surfaceSoc, double resistance, CorrectionWindow window) {
        return probe.voltage(surfaceSoc - window.pairsLagSoc(), window.meanC(), currentA, pairA, hysteresis)
                + resistance * probe.lossV();
    }
}
