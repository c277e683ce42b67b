package cellrig.estimators.internal;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/**
 * The state of energy that goes with a moving state of charge. A discharge counts energy at the terminals, with its
 * bursts of regeneration. A charge climbs back along the values that the last discharge left, so the losses of a round
 * trip do not pile up. Where there was no discharge, that is the {@link EnergyCurve}. It allocates nothing once built.
 */
public final class EnergyCounter {
    private static final int STEPS = 200;
    /** A rise in state of charge of more than this is a charge, and no longer regeneration. */
    private static final double REGENERATION_SOC = 0.05;
    /** The most that round trips add while the cell gets no emptier. It fades to nothing as a rise becomes a charge. */
    private static final double MOST_PENDING = 0.01;
    /** The most that they add for good, per unit of net discharge. */
    private static final double MOST_KEPT = 0.1;

    private final EnergyCurve curve;
    private final double meanV;
    /** The departure with which the last discharge passed each step of the state of charge. It stays zero at full. */
    private final double[] passed = new double[STEPS + 1];

    private double departure;
    private double lowSoc = Double.NaN;
    private double lowDeparture;

    public EnergyCounter(CellModel cell) {
        curve = new EnergyCurve(cell);
        meanV = cell.energyWh() / cell.capacityAh();
    }

    /**
     * Takes one step. {@code socMoved} is the charge that flowed, as a share of the capacity, and {@code soc} is the
     * state of charge after it, which a correction may have moved too. With no voltage, the step follows the curve.
     */
    public void move(double socMoved, double voltageV, double soc) {
        add(socMoved, socMoved * voltageV / meanV, soc);
    }

    /**
     * As {@link #move}, with the energy that flowed as a share of the cell's. It gives what is to be added to a plain
     * count of that energy, which is exactly zero on a discharge.
     */
    public double add(double socMoved, double soeMoved, double soc) {
        if (Double.isNaN(soc - socMoved)) {
            return 0;
        }
        double loss = Double.isNaN(soeMoved) ? 0 : soeMoved - (curve.soe(soc) - curve.soe(soc - socMoved));
        departure += loss;
        lowSoc = Double.isNaN(lowSoc) ? soc - socMoved : lowSoc;
        if (soc < lowSoc) {
            descend(soc, socMoved < 0 ? loss * Math.min(1, (soc - lowSoc) / socMoved) : 0);
        } else if (soc - REGENERATION_SOC > lowSoc) {
            lowDeparture = passedAt(soc - REGENERATION_SOC);
            lowSoc = soc - REGENERATION_SOC;
        }
        double before = passedAt(soc);
        double room = MOST_PENDING * Math.max(0, 1 - (soc - lowSoc) / REGENERATION_SOC);
        double counted = departure;
        departure = Numerics.clamp(counted, before - room, before + room);
        return departure - counted;
    }

    /** Not held within 0 to 1: a cell may give more than its rated energy. */
    public double soe(double soc) {
        return curve.soe(soc) + departure;
    }

    /** How far the state of energy lies above the curve, which is mostly the losses of the discharge so far. */
    public double departure() {
        return departure;
    }

    /** Forgets the past, as after a full charge. */
    public void reset() {
        if (!Double.isNaN(lowSoc)) {
            Arrays.fill(passed, 0);
        }
        departure = 0;
        lowDeparture = 0;
        lowSoc = Double.NaN;
    }

    private void descend(double soc, double loss) {
        double most = MOST_KEPT * (lowSoc - soc);
        double reached = lowDeparture + loss + Numerics.clamp(departure - lowDeparture - loss, -most, most);
        for (int i = stepAbove(soc); i < STEPS && i <= lowSoc * STEPS; i++) {
            passed[i] = reached + (lowDeparture - reached) * ((double) i / STEPS - soc) / (lowSoc - soc);
        }
        lowSoc = soc;
        lowDeparture = reached;
    }

    /** For a state of charge at or above the lowest. */
    private double passedAt(double soc) {
        if (soc <= lowSoc) {
            return lowDeparture;
        }
        if (soc >= 1) {
            return 0;
        }
        int above = stepAbove(soc);
        boolean isNextToLow = above == stepAbove(lowSoc);
        double fromSoc = isNextToLow ? lowSoc : (above - 1.0) / STEPS;
        double from = isNextToLow ? lowDeparture : passed[above - 1];
        return from + (passed[above] - from) * (soc - fromSoc) / ((double) above / STEPS - fromSoc);
    }

    private static int stepAbove(double soc) {
        return (int) Numerics.clamp(Math.floor(soc * STEPS) + 1, 0, STEPS);
    }
}
