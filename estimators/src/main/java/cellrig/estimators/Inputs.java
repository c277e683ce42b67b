package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;

/** The latest measurement, made safe to compute with: a missing or absurd value is replaced by the last good one. */
final class Inputs {
    private static final double ROOM_C = 25;
    private static final double HIGHEST_C_RATE = 200;
    private static final double HIGHEST_CELL_V = 10;
    private static final double LONGEST_STEP_S = 1e7;
    private static final double GAP_S = 120;
    private static final double GAP_RATIO = 20;
    /** What may have flowed unseen in a gap, one sigma, as a C-rate. */
    private static final double UNSEEN_C_RATE = 0.3;

    private final CellModel cell;
    private double dtS;
    private double usualDtS = Double.POSITIVE_INFINITY;
    private double currentA;
    private double voltageV = Double.NaN;
    private double temperatureC = ROOM_C;
    private double unseenSocVariance;
    private boolean hasVoltage;

    Inputs(CellModel cell) {
        this.cell = cell;
    }

    void accept(Measurement measurement) {
        dtS = measurement.dtS() > 0 ? Math.min(measurement.dtS(), LONGEST_STEP_S) : 0;
        boolean hasCurrent = Math.abs(measurement.currentA()) <= HIGHEST_C_RATE * cell.capacityAh();
        double previousA = currentA;
        currentA = hasCurrent ? measurement.currentA() : currentA;
        // A voltage says little without the current that it was measured under.
        hasVoltage = hasCurrent && measurement.voltageV() > 0 && measurement.voltageV() < HIGHEST_CELL_V;
        voltageV = hasVoltage ? measurement.voltageV() : voltageV;
        temperatureC = Math.abs(measurement.temperatureC() - ROOM_C) < 100 ? measurement.temperatureC() : temperatureC;

        // The current changed at some moment within the step, and in a gap it may have done anything.
        boolean blind = !hasCurrent || (dtS > GAP_S && dtS > GAP_RATIO * usualDtS);
        double doubtA = Math.abs(currentA - previousA) / 2 + (blind ? UNSEEN_C_RATE * cell.capacityAh() : 0);
        unseenSocVariance = Math.min(0.1, Numerics.square(doubtA * dtS * cell.socPerAs()));
        usualDtS = dtS > 0 ? dtS : usualDtS;
    }

    double dtS() {
        return dtS;
    }

    double currentA() {
        return currentA;
    }

    double voltageV() {
        return voltageV;
    }

    double temperatureC() {
        return temperatureC;
    }

    /** Whether this sample's own voltage can be used. */
    boolean hasVoltage() {
        return hasVoltage;
    }

    double socMoved() {
        return currentA * dtS * cell.socPerAs();
    }

    /** The doubt about {@link #socMoved} that comes from seeing the current only now and then. */
    double unseenSocVariance() {
        return unseenSocVariance;
    }

    boolean isOutsideFit(double soc) {
        return !cell.coverage().covers(soc, temperatureC, currentA);
    }
}
