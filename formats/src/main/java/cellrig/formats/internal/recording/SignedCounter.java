package cellrig.formats.internal.recording;

import java.util.Set;

/** Continues a cycler's running total across the moments when the cycler set it back to zero. */
final class SignedCounter {
    /** A pause this long can hide real flow, so a jump across it is believed. */
    private static final double LONGEST_STEP_HOURS = 0.05;

    private final String what;
    private final Set<String> notes;
    private double last = Double.NaN;
    private double fastestRate;
    private double carried;

    SignedCounter(String what, Set<String> notes) {
        this.what = what;
        this.notes = notes;
    }

    /** The total, given the counter's reading, the rate that it counts, and the time since the row before. */
    double continued(double reading, double ratePerHour, double hours) {
        if (Double.isNaN(reading)) {
            return reading;
        }
        fastestRate = Math.abs(ratePerHour) > fastestRate ? Math.abs(ratePerHour) : fastestRate;
        double mostFlow = fastestRate * Math.max(hours, 1.0 / 3600);
        if (hours < LONGEST_STEP_HOURS
                && mostFlow > 0
                && Math.abs(reading) <= mostFlow
                && Math.abs(last) > 10 * mostFlow) {
            carried += last;
            notes.add("the " + what + " counter was reset on the way, and was continued");
        }
        last = reading;
        return reading + carried;
    }
}
