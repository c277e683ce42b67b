package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;
import cellrig.formats.Location;
import java.util.Set;
import java.util.function.Supplier;

/** Makes one time that never falls, out of a clock that may start again or slip. */
final class ElapsedTime {
    private static final double JITTER_S = 0.5;

    private final boolean restartsEachStep;
    private final Set<String> notes;
    private double lastReading = Double.NaN;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double carriedS;

    private boolean fell;
    /** The reading before a fall in the row just gone, else NaN. */
    private double fellFrom = Double.NaN;

    private double carriedBeforeFallS;

    ElapsedTime(boolean restartsEachStep, Set<String> notes) {
        this.restartsEachStep = restartsEachStep;
        this.notes = notes;
    }

    /** Whether it was taken for each step's time, and has run on through every change of step. */
    boolean ranOn() {
        return restartsEachStep && carriedS > 0 && !fell;
    }

    double timeS(double reading, boolean newStep, Supplier<Location> row) {
        fell |= reading < lastReading;
        if (reading >= fellFrom) {
            carriedS = carriedBeforeFallS;
            notes.add("the time fell back in single rows, and each was given the time of the row before");
        } else if (!Double.isNaN(fellFrom)) {
            notes.add("the clock started again on the way, and was continued");
        }
        fellFrom = Double.NaN;
        if (restartsEachStep && !Double.isNaN(lastReading) && (newStep || reading < lastReading)) {
            carriedS = lastS;
            notes.add("there is no total time, so the steps' times were added up");
        } else if (reading < lastReading && reading <= lastReading / 2) {
            fellFrom = lastReading;
            carriedBeforeFallS = carriedS;
            carriedS = lastS;
        } else if (reading < lastReading) {
            if (lastS - (reading + carriedS) > JITTER_S) {
                throw row.get()
                        .error(
                                "time goes back from " + lastReading + " s to " + reading + " s",
                                "Sort the rows, or split the file there.");
            }
            notes.add("the time slipped back by a moment, and was held");
        }
        lastReading = reading;
        lastS = Math.max(lastS, carriedS == 0 ? reading : Decimals.round(reading + carriedS, 6));
        return lastS;
    }
}
