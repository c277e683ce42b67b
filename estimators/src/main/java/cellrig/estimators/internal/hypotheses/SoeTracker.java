package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.EnergyCounter;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;

/**
 * The state of energy beside an estimated state of charge, with the losses that were counted at the terminals. Those
 * before the first sample are taken to have been like the ones since.
 */
final class SoeTracker {
    private static final double LEAST_SIGMA = 0.004;

    /** The doubt about the losses that nobody saw, per unit of charge that was missing at the start. */
    private static final double UNSEEN_SHARE = 0.06;

    /** Until this much has been discharged, the losses so far say little about earlier ones. */
    private static final double TELLING_SOC = 0.02;

    private static final double MOST_LOSS = 0.3;

    private final EnergyCounter counter;

    /** Where counting began, or the highest since. */
    private double topSoc;

    SoeTracker(CellModel cell) {
        counter = new EnergyCounter(cell);
    }

    /** {@code socMoved} is the charge as counted, with the sensor's known errors taken out. */
    void move(double socMoved, double voltageV, double soc) {
        counter.move(socMoved, voltageV, soc);
        topSoc = Math.max(topSoc, soc);
    }

    /** The state of charge was found to be another than was thought. */
    void correct(double fromSoc, double toSoc) {
        if (topSoc - fromSoc < TELLING_SOC && Math.abs(toSoc - fromSoc) > TELLING_SOC) {
            counter.reset();
        }
        topSoc = Numerics.clamp(topSoc + toSoc - fromSoc, toSoc, 1);
    }

    double soe(double soc) {
        double lossPerSoc = counter.departure() / (Math.max(0, topSoc - soc) + TELLING_SOC);
        return Numerics.clamp(
                counter.soe(soc) + (1 - topSoc) * Numerics.clamp(lossPerSoc, -MOST_LOSS, MOST_LOSS), 0, 1);
    }

    double sigma(double socSigma) {
        return Math.sqrt(Numerics.square(1.1 * socSigma) + Numerics.square(LEAST_SIGMA + UNSEEN_SHARE * (1 - topSoc)));
    }
}
