package cellrig.estimators.internal;

import cellrig.estimators.Setup;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;

/** Where a filter starts: at what it was told, or else at the state of charge that explains its first voltage. */
public record InitialEstimate(double soc, double sigma) {
    /** Before any voltage is seen, every state of charge is as likely as the next. */
    public static final InitialEstimate UNKNOWN = new InitialEstimate(0.5, Math.sqrt(1.0 / 12));

    private static final int GRID = 400;
    /** Polarisation left by whatever the cell did before it was first seen, one sigma. */
    private static final double UNKNOWN_PAST_V = 0.01;

    public static InitialEstimate of(Setup setup) {
        return setup.initialSoc().isPresent()
                ? new InitialEstimate(
                        setup.initialSoc().getAsDouble(), Setups.setting(setup, FilterSettings.TOLD_SIGMA))
                : UNKNOWN;
    }

    /** The mean and spread of the states of charge that fit, so that a flat stretch of the curve gives a wide answer. */
    public static InitialEstimate fromVoltage(CircuitProbe probe, int pairs, ConditionedSample sample) {
        double[] rested = new double[pairs];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i <= GRID; i++) {
            double soc = (double) i / GRID;
            double residualV =
                    sample.voltageV() - probe.voltage(soc, sample.temperatureC(), sample.currentA(), rested, 0);
            double variance =
                    probe.errorVariance() + Numerics.square(probe.hysteresisV()) + Numerics.square(UNKNOWN_PAST_V);
            // Student's t with nine degrees of freedom: it never vanishes, however far off the voltage is.
            double kernel = 1 / (1 + residualV * residualV / (9 * variance));
            double weight = Numerics.square(Numerics.square(kernel)) * kernel / Math.sqrt(variance);
            total += weight;
            sum += weight * soc;
            squares += weight * soc * soc;
        }
        double mean = sum / total;
        return new InitialEstimate(mean, Math.sqrt(Math.max(0, squares / total - mean * mean)) + 1.0 / GRID);
    }
}
