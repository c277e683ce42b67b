package cellrig.hil.internal.conversion;

import cellrig.formats.Decimals;
import java.util.Optional;

/** Judges whether one cell's voltage could have gone from the end of one part to the start of the next. */
final class VoltageContinuity {
    /** These are shares of the voltage, so that they suit a pack too. */
    private static final double DRIFT = 0.02;

    private static final double LOAD_CHANGE = 0.1;
    private static final double IMPOSSIBLE = 0.1;

    /** A change of current counts from this share of the largest. */
    private static final double STEADY = 0.05;

    private VoltageContinuity() {}

    /**
     * A note, if the voltage jumps.
     *
     * @throws BadInputException if it jumps far, with neither the time nor a change of current to do it
     */
    static Optional<String> check(Seam seam) {
        BdfRow end = seam.before().last();
        BdfRow start = seam.after().first();
        double jumpV = start.voltageV() - end.voltageV();
        double scaleV = Math.max(Math.abs(start.voltageV()), Math.abs(end.voltageV()));
        double steadyA =
                STEADY * Math.max(seam.before().largestA(), seam.after().largestA());
        boolean loadExplains = Math.signum(jumpV) * (start.currentA() - end.currentA()) > steadyA;
        double slopeV = Math.max(
                steadyStepV(seam.before().beforeLast(), end, steadyA),
                steadyStepV(start, seam.after().second(), steadyA));
        double excessV = Math.abs(jumpV) - 2 * slopeV - (DRIFT + (loadExplains ? LOAD_CHANGE : 0)) * scaleV;
        if (!(excessV > 0)) {
            return Optional.empty();
        }
        String figures = "it begins at " + describe(start) + ", but " + seam.before() + " ends at " + describe(end);
        if (excessV > IMPOSSIBLE * scaleV && seam.isTimed() && !seam.isPause() && !loadExplains) {
            throw seam.after()
                    .location()
                    .error(
                            figures + " only " + Decimals.significant(seam.gapS(), 3)
                                    + " s before, so they are not of one cell",
                            "Join only parts of one test on one cell. Convert the others without --join.");
        }
        return Optional.of("the voltage does not continue: " + figures
                + "; check that they are of one cell and that no part is missing");
    }

    private static double steadyStepV(BdfRow from, BdfRow to, double steadyA) {
        double stepV = Math.abs(to.voltageV() - from.voltageV());
        return Math.abs(to.currentA() - from.currentA()) <= steadyA && !Double.isNaN(stepV) ? stepV : 0;
    }

    private static String describe(BdfRow row) {
        return Decimals.significant(row.voltageV(), 4) + " V and " + Decimals.significant(row.currentA(), 3) + " A";
    }
}
