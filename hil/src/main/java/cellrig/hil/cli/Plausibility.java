package cellrig.hil.cli;

import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import org.jspecify.annotations.Nullable;

/** Catches a recording that cannot be of this cell, or whose current has the other sign, before it is believed. */
final class Plausibility {
    /** With fewer steps of current than this, their agreement with the voltage proves nothing. */
    private static final int LEAST_STEPS = 4;

    private static final double LEAST_STEP_V = 0.002;
    private static final double SLACK = 0.2;

    private final Range plausibleV;
    private final Location where;
    private @Nullable RecordedRow last;
    private long inside;
    private long outside;
    private long agreeing;
    private long opposing;
    private double largestA;

    Plausibility(Range cutOffV, Location where) {
        plausibleV = new Range((1 - SLACK) * cutOffV.low(), (1 + SLACK) * cutOffV.high());
        this.where = where;
    }

    void add(RecordedRow row) {
        inside += plausibleV.contains(row.voltageV()) ? 1 : 0;
        outside += plausibleV.contains(row.voltageV()) || Double.isNaN(row.voltageV()) ? 0 : 1;
        largestA = Math.abs(row.currentA()) > largestA ? Math.abs(row.currentA()) : largestA;
        if (last != null
                && Math.abs(row.currentA() - last.currentA()) > 0.1 * largestA
                && Math.abs(row.voltageV() - last.voltageV()) > LEAST_STEP_V) {
            boolean agrees = (row.currentA() > last.currentA()) == (row.voltageV() > last.voltageV());
            agreeing += agrees ? 1 : 0;
            opposing += agrees ? 0 : 1;
        }
        last = row;
    }

    void require() {
        if (outside > inside) {
            throw where.error(
                    "most voltages are far outside the cell's range",
                    "Check --cell, --series and the voltage column's unit.");
        }
        if (opposing >= LEAST_STEPS && opposing > 4 * agreeing) {
            throw where.error(
                    "the voltage falls when the current rises, so positive current discharges here",
                    "In BDF positive current charges: negate the column.");
        }
    }
}
