package cellrig.estimators.internal;

import cellrig.estimators.model.Numerics;

/** Measures a sensor's noise from the jumps between samples that nothing else explains. */
public final class NoiseEstimate {
    private static final int MEMORY_SAMPLES = 200;
    /** The first few jumps may be small by luck, so the variance that it starts with fades only this fast. */
    private static final double PRIOR_DECAY = 0.2;

    private static final double MODEL_JUMPS_V = 0.01;

    private double priorVariance;
    private double variance;
    private int samples;

    /** Until it has been tried, the sensor is taken to be this noisy. */
    public NoiseEstimate(double priorSigma) {
        priorVariance = priorSigma * priorSigma;
    }

    public void add(double squareJump) {
        samples = Math.min(MEMORY_SAMPLES, samples + 1);
        variance += (squareJump / 2 - variance) / samples;
        priorVariance = Numerics.relax(priorVariance, 0, PRIOR_DECAY);
    }

    public double variance() {
        return variance + priorVariance;
    }

    /** The part that is surely the sensor's: more than a model's quick errors could be, and none of the prior. */
    public double certainVariance() {
        return Math.max(0, variance - MODEL_JUMPS_V * MODEL_JUMPS_V);
    }
}
