package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.model.Numerics;

/**
 * The state of energy beside an estimated state of charge. It is the OCV's share at that charge, plus whatever the
 * energy counted at the terminals has differed from it on the way. That difference is the losses. Those before the
 * first sample are taken to have been like the ones since.
 */
final class SoeTracker {
    private static final double FULL = 0.995;
    private static final double LEAST_SIGMA = 0.004;
    /** The doubt about the losses that nobody saw, per unit of charge that was missing at the start. */
    private static final double UNSEEN_SHARE = 0.06;
    /** Until this much has been discharged, the losses so far say little about earlier ones. */
    private static final double TELLING_SOC = 0.02;

    private final EnergyCurve curve;
    private final double meanV;
    private double departure;
    private double moved;
    private double travelled;

    SoeTracker(CellModel cell) {
        curve = new EnergyCurve(cell);
        meanV = cell.energyWh() / cell.capacityAh();
    }

    /** {@code socMoved} is the charge as counted, with the sensor's known errors taken out. */
    void add(ConditionedSample sample, double soc, double socMoved) {
        moved += socMoved;
        travelled += Math.abs(socMoved);
        if (soc >= FULL && socMoved > 0) {
            departure = 0;
            moved = 0;
            travelled = 0;
        } else if (sample.hasVoltage()) {
            departure += socMoved * sample.voltageV() / meanV - (curve.soe(soc) - curve.soe(soc - socMoved));
        }
    }

    double soe(double soc) {
        double unseen = moved < 0 ? unseenSoc(soc) * departure / (travelled + TELLING_SOC) : 0;
        return Numerics.clamp(curve.soe(soc) + departure + unseen, -0.5, 1.5);
    }

    double sigma(double soc, double socSigma) {
        return Math.sqrt(
                Numerics.square(1.1 * socSigma) + Numerics.square(LEAST_SIGMA + UNSEEN_SHARE * unseenSoc(soc)));
    }

    private double unseenSoc(double soc) {
        return Numerics.clamp(1 - (soc - moved), 0, 1);
    }
}
