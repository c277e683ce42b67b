package cellrig.estimators;

import cellrig.estimators.model.Numerics;

/** Measures a sensor's noise from the jumps between samples that nothing else explains. */
final class NoiseGauge {
    private static final int MEMORY_SAMPLES = 200;
    /** The first few jumps may be small by luck, so the doubt that it starts with fades only this fast. */
    private static final double DOUBT_KEPT = 0.2;

    private static final double MODEL_JUMPS_V = 0.01;

    private double doubt;
    private double variance;
    private int samples;

    /** Until it has been tried, the sensor is taken to be this noisy. */
    NoiseGauge(double untriedSigma) {
        doubt = untriedSigma * untriedSigma;
    }

    void add(double squareJump) {
        samples = Math.min(MEMORY_SAMPLES, samples + 1);
        variance += (squareJump / 2 - variance) / samples;
        doubt = Numerics.relax(doubt, 0, DOUBT_KEPT);
    }

    double variance() {
        return variance + doubt;
    }

    /** The part that is surely the sensor's: more than a model's quick errors could be, and none of the doubt. */
    double certainVariance() {
        return Math.max(0, variance - MODEL_JUMPS_V * MODEL_JUMPS_V);
    }
}
