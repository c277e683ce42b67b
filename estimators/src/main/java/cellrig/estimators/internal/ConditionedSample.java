package cellrig.estimators.internal;

import cellrig.estimators.Measurement;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;

/** The latest measurement, made safe to compute with: a missing or absurd value is replaced by the last good one. */
public final class ConditionedSample {
    private static final double ROOM_C = 25;
    private static final double HIGHEST_C_RATE = 200;
    private static final double HIGHEST_CELL_V = 10;
    private static final double LONGEST_STEP_S = 1e7;
    private static final double GAP_S = 120;
    private static final double GAP_RATIO = 20;
    /** What may have flowed unseen in a gap, one sigma, as a C-rate. */
    private static final double UNSEEN_C_RATE = 0.3;

    private static final double UNTRIED_NOISE_V = 0.05;

    /** A step of current explains a step of voltage up to this much per C-rate, even in the cold. */
    private static final double MOST_V_PER_C_RATE = 0.5;

    private final CellModel cell;
    private final NoiseEstimate noise = new NoiseEstimate(UNTRIED_NOISE_V);
    private double dtS;
    private double usualDtS = Double.POSITIVE_INFINITY;
    private double currentA;
    private double voltageV = Double.NaN;
    private double temperatureC = ROOM_C;
    private double unseenSocVariance;

    private boolean hasVoltage;
    private boolean gap;

    public ConditionedSample(CellModel cell) {
        this.cell = cell;
    }

    public void accept(Measurement measurement) {
        dtS = measurement.dtS() > 0 ? Math.min(measurement.dtS(), LONGEST_STEP_S) : 0;
        boolean hasCurrent = Math.abs(measurement.currentA()) <= HIGHEST_C_RATE * cell.capacityAh();
        double previousA = currentA;
        currentA = hasCurrent ? measurement.currentA() : currentA;
        // A voltage says little without the current that it was measured under.
        hasVoltage = hasCurrent && measurement.voltageV() > 0 && measurement.voltageV() < HIGHEST_CELL_V;
        if (hasVoltage) {
            trackNoise(measurement.voltageV(), currentA - previousA);
            voltageV = measurement.voltageV();
        }
        temperatureC = Math.abs(measurement.temperatureC() - ROOM_C) < 100 ? measurement.temperatureC() : temperatureC;

        // The current changed at some moment within the step, and in a gap it may have done anything.
        gap = dtS > GAP_S && dtS > GAP_RATIO * usualDtS;
        boolean unmeasured = !hasCurrent || gap;
        double uncertaintyA = Math.abs(currentA - previousA) / 2 + (unmeasured ? UNSEEN_C_RATE * cell.capacityAh() : 0);
        unseenSocVariance = Math.min(0.1, Numerics.square(uncertaintyA * dtS * cell.socPerAs()));
        usualDtS = dtS > 0 ? dtS : usualDtS;
    }

    public double dtS() {
        return dtS;
    }

    public double currentA() {
        return currentA;
    }

    public double voltageV() {
        return voltageV;
    }

    public double temperatureC() {
        return temperatureC;
    }

    /** Whether this sample's own voltage can be used. */
    public boolean hasVoltage() {
        return hasVoltage;
    }

    public double socMoved() {
        return currentA * flowS() * cell.socPerAs();
    }

    /** The doubt about {@link #socMoved} that comes from seeing the current only now and then. */
    public double unseenSocVariance() {
        return unseenSocVariance;
    }

    public boolean isOutsideFit(double soc) {
        return !cell.coverage().covers(soc, temperatureC, currentA);
    }

    /** For how long the current is counted: not across a gap, and never for more than a whole charge. */
    public double flowS() {
        return gap ? 0 : Math.min(dtS, 1 / Math.abs(currentA * cell.socPerAs()));
    }

    public double energyMovedJ() {
        return Double.isNaN(voltageV) ? 0 : voltageV * currentA * flowS();
    }

    /** Whether this sample came after a pause in which anything may have happened. */
    public boolean wasGap() {
        return gap;
    }

    /** The variance of the voltage's jumps from sample to sample that no change of current explains. */
    public double voltageNoiseVariance() {
        return noise.variance();
    }

    private void trackNoise(double nextV, double changeA) {
        if (!Double.isNaN(voltageV) && !gap) {
            double jumpV =
                    Math.max(0, Math.abs(nextV - voltageV) - MOST_V_PER_C_RATE * Math.abs(changeA) / cell.capacityAh());
            noise.add(jumpV * jumpV);
        }
    }
}
