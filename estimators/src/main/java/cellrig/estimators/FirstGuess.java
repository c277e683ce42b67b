package cellrig.estimators;

import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;

/** Where a filter starts: at what it was told, or else at the state of charge that explains its first voltage. */
record FirstGuess(double soc, double sigma) {
    static final Setting TOLD_SIGMA = new Setting("initial_sigma", 0.2, 0, 1);

    /** Before any voltage is seen, every state of charge is as likely as the next. */
    static final FirstGuess UNKNOWN = new FirstGuess(0.5, Math.sqrt(1.0 / 12));

    private static final int GRID = 400;
    /** Polarisation left by whatever the cell did before it was first seen, one sigma. */
    private static final double UNKNOWN_PAST_V = 0.01;

    static FirstGuess of(Setup setup) {
        return setup.initialSoc().isPresent()
                ? new FirstGuess(setup.initialSoc().getAsDouble(), setup.get(TOLD_SIGMA))
                : UNKNOWN;
    }

    /** The mean and spread of the states of charge that fit, so that a flat stretch of the curve gives a wide answer. */
    static FirstGuess fromVoltage(CircuitProbe probe, int pairs, Inputs inputs) {
        double[] rested = new double[pairs];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i <= GRID; i++) {
            double soc = (double) i / GRID;
            double missV = inputs.voltageV() - probe.voltage(soc, inputs.temperatureC(), inputs.currentA(), rested, 0);
            double variance =
                    probe.errorVariance() + Numerics.square(probe.hysteresisV()) + Numerics.square(UNKNOWN_PAST_V);
            // Student's t with nine degrees of freedom: it never vanishes, however far off the voltage is.
            double kernel = 1 / (1 + missV * missV / (9 * variance));
            double weight = Numerics.square(Numerics.square(kernel)) * kernel / Math.sqrt(variance);
            total += weight;
            sum += weight * soc;
            squares += weight * soc * soc;
        }
        double mean = sum / total;
        return new FirstGuess(mean, Math.sqrt(Math.max(0, squares / total - mean * mean)) + 1.0 / GRID);
    }
}
