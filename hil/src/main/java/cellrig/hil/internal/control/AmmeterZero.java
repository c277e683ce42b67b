package cellrig.hil.internal.control;

import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.RecordedRow;
import cellrig.hil.loop.Sample;
import java.util.Optional;

/** What the ammeter reads while no current flows. On a cycler far too large for its cell, that can exceed a hold's end current. */
final class AmmeterZero {
    /** Less than this makes no difference to a step's end. */
    private static final double LEAST_C_RATE = 0.005;

    private final double leastA;
    private double netAh;
    private double sumA;
    private long readings;

    AmmeterZero(double capacityAh) {
        leastA = LEAST_C_RATE * capacityAh;
    }

    /** A sample that moved no charge was taken as idle. */
    void see(Sample sample) {
        RecordedRow row = sample.row();
        if (sample.setpointA() == 0 && row.netAh() == netAh && !sample.suspect() && Double.isFinite(row.currentA())) {
            sumA += row.currentA();
            readings++;
        }
        netAh = row.netAh();
    }

    /** Zero unless it is large enough to matter. */
    double offsetA() {
        return Math.abs(sumA) > leastA * readings ? sumA / readings : 0;
    }

    Optional<String> note() {
        return offsetA() == 0
                ? Optional.empty()
                : Optional.of(
                        "the ammeter reads " + new Quantity(offsetA(), Dimension.CURRENT)
                                + " while no current flows. Steps that end on a current allow for that, but the recorded current and charge do not; calibrate the cycler, or use a smaller range");
    }
}
