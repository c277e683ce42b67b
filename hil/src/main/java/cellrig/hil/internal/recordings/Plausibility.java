package cellrig.hil.internal.recordings;

import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.formats.VoltageResponse;

/** Catches a recording that cannot be of this cell, or whose current has the other sign, before it is believed. */
public final class Plausibility {
    /** With fewer steps of current than this, their agreement with the voltage proves nothing. */
    private static final int LEAST_STEPS = 4;

    private static final double SLACK = 0.2;

    private final Range plausibleV;
    private final Location where;
    private final VoltageResponse response = new VoltageResponse();
    private double sumV;
    private long inside;
    private long outside;

    public Plausibility(Range cutOffV, Location where) {
        plausibleV = new Range((1 - SLACK) * cutOffV.low(), (1 + SLACK) * cutOffV.high());
        this.where = where;
    }

    public void add(RecordedRow row) {
        inside += plausibleV.contains(row.voltageV()) ? 1 : 0;
        outside += plausibleV.contains(row.voltageV()) || Double.isNaN(row.voltageV()) ? 0 : 1;
        sumV += Double.isNaN(row.voltageV()) ? 0 : row.voltageV();
        response.add(row.voltageV(), row.currentA());
    }

    public void require() {
        if (outside > inside) {
            long cells = Math.round(2 * sumV / (double) (inside + outside) / (plausibleV.low() + plausibleV.high()));
            throw where.error(
                    "most voltages are far outside the cell's range",
                    "Check the cell's cut-offs and the voltage column's unit. For a pack, pass --series"
                            + (cells > 1 ? ": it looks like about " + cells + "." : "."));
        }
        if (response.steps() >= LEAST_STEPS && response.opposes()) {
            throw where.error(
                    "the voltage falls when the current rises, so positive current discharges here",
                    "In BDF positive current charges: negate the column, or pass --columns positive=discharge.");
        }
    }
}
