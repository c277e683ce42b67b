package cellrig.formats.internal.recording;

/**
 * Compares a counter with the flow that it counts, but only between rows where the log shows that flow: rows close
 * together, or at a steady current. A gap or a coarse log of pulses hides flow that the counter rightly has.
 */
final class CounterCheck {
    private static final double CLOSE_HOURS = 1.5 / 3600;
    private static final double TEN_SECONDS = 10.0 / 3600;
    private static final double IDLE_SHARE = 0.02;
    private static final double TOLERANCE = 0.1;
    private static final int LEAST_INTERVALS = 3;

    /** A current that changes this often between rows is likely to change unseen as well. */
    private static final int MANY_CHANGES = 20;

    private final double knownPeakRate;
    private double earlyRate;
    private double earlyGain;
    private double lastRate = Double.NaN;
    private double lastHours = Double.POSITIVE_INFINITY;
    private boolean wasSteady;
    private double peakRate;
    private double finestGain = Double.POSITIVE_INFINITY;
    private long intervals;
    private double counted;
    private double moved;
    private double flowed;
    private long unsureIntervals;
    private double unsureCounted;
    private double unsureFlowed;
    private double idleCounted;

    /** The flow since the counter last moved, and in earlier such times that it never made up for. */
    private double stillFlowed;

    private double uncountedFlowed;
    private double stillRate;
    private double uncountedRate;

    /** {@code knownPeakRate} is the whole file's largest flow, or 0 if it has not been read through. */
    CounterCheck(double knownPeakRate) {
        this.knownPeakRate = knownPeakRate;
    }

    /** Whether the counter moved by more than the largest flow could have moved it. */
    boolean isJump(double gain, double rate, double hours) {
        if (gain == 0 || (isGap(hours) && hours > 6 * TEN_SECONDS)) {
            return false;
        }
        double largestRate = Math.max(peakRate, knownPeakRate);
        if (Math.abs(rate) > IDLE_SHARE * largestRate) {
            // Under load, a counter that is refreshed only now and then moves in lumps.
            return Math.abs(gain) > Math.max(largestRate, Math.abs(rate)) * (2 * hours + 12 * TEN_SECONDS) && gives(1);
        }
        double neededRate = Math.abs(gain) / (2 * hours + TEN_SECONDS);
        if (finestGain == Double.POSITIVE_INFINITY) {
            if (knownPeakRate == 0 && neededRate > earlyRate) {
                earlyRate = neededRate;
                earlyGain = gain;
            }
            return knownPeakRate > 0 && neededRate > knownPeakRate;
        }
        return Math.abs(gain) > 3 * finestGain && neededRate > largestRate * Math.max(1, Math.abs(counted) / flowed);
    }

    /** A jump that came before any flow, so that it could not be known for one in time; else 0. */
    double missedJump() {
        return earlyRate > peakRate && Math.abs(earlyGain) > 3 * finestGain ? earlyGain : 0;
    }

    double peakRate() {
        return peakRate;
    }

    /** {@code gain} is NaN where the counter was not logged. */
    void add(double gain, double rate, double hours) {
        if (Math.abs(rate) > peakRate) {
            if (IDLE_SHARE * Math.abs(rate) > peakRate) {
                // What came before was a sensor's offset, which counters leave out.
                intervals = 0;
                counted = 0;
                flowed = 0;
                stillFlowed = 0;
                uncountedFlowed = 0;
            }
            peakRate = Math.abs(rate);
        }
        boolean steady = Math.abs(rate - lastRate) <= TOLERANCE * Math.abs(rate);
        double flow = (rate + lastRate) / 2 * hours;
        if (hours > 0 && !Double.isNaN(gain + flow) && !isGap(hours)) {
            if (isIdle(rate)) {
                idleCounted += hours > CLOSE_HOURS ? Math.abs(gain) : 0;
            } else if (hours <= CLOSE_HOURS || (steady && wasSteady)) {
                intervals++;
                counted += flow < 0 ? -gain : gain;
                moved += Math.abs(gain);
                flowed += Math.abs(flow);
                noteStandstill(gain, rate, flow);
                if (gain != 0) {
                    finestGain = Math.min(finestGain, Math.abs(gain));
                }
            } else {
                unsureIntervals++;
                unsureCounted += flow < 0 ? -gain : gain;
                unsureFlowed += Math.abs(flow);
            }
        }
        wasSteady = steady || hours == 0;
        lastRate = rate;
        lastHours = hours > 0 ? hours : lastHours;
    }

    /** What the counter gives in the flow's direction, over the rows compared. */
    double counted() {
        return isCoarse() ? counted + unsureCounted + Math.copySign(idleCounted, counted + unsureCounted) : counted;
    }

    double flowed() {
        // Many counters leave out a sensor's offset in a rest, which adds up over days.
        double offsetFlowed =
                Math.max(stillRate, uncountedRate) <= TOLERANCE * peakRate ? stillFlowed + uncountedFlowed : 0;
        return (isCoarse() ? flowed + unsureFlowed : flowed) - offsetFlowed;
    }

    /** The counter over the flow; NaN if too few rows could be compared. */
    double ratio() {
        return intervals < LEAST_INTERVALS && unsureIntervals < 3 * LEAST_INTERVALS ? Double.NaN : counted() / flowed();
    }

    /** Whether the counter gives this multiple of the flow. */
    boolean gives(double multiple) {
        double share = ratio() / multiple;
        return isCoarse() ? share > 0.55 && share < 1.8 : Math.abs(share - 1) <= TOLERANCE;
    }

    /** Whether it runs now with the flow and now against it, so that its sum could agree only by chance. */
    boolean isErratic() {
        return !isCoarse() && Math.abs(counted) < 0.7 * moved;
    }

    boolean contradicts() {
        if (Double.isNaN(ratio()) || gives(1)) {
            return false;
        }
        if (isCoarse()) {
            // Pulses between the rows explain much, but not another order of size or the other direction.
            return Math.abs(ratio()) > 30 || Math.abs(ratio()) < 1.0 / 30 || gives(-1);
        }
        // A counter with few digits may lag by one of its steps, or not move at all in a short pulse.
        return counted == 0 ? flowed > 3 * TEN_SECONDS * peakRate : Math.abs(counted - flowed()) > 1.5 * finestGain;
    }

    boolean showsUnloggedFlow() {
        return isCoarse() && Math.abs(ratio() - 1) > 2 * TOLERANCE;
    }

    /** Whether most of the flow lies between rows that do not show it. */
    boolean isCoarse() {
        return unsureFlowed > (unsureIntervals < MANY_CHANGES ? 1 : TOLERANCE) * flowed
                || idleCounted > TOLERANCE * Math.abs(counted);
    }

    private void noteStandstill(double gain, double rate, double flow) {
        if (gain == 0) {
            stillFlowed += Math.abs(flow);
            stillRate = Math.max(stillRate, Math.abs(rate));
            return;
        }
        if (stillFlowed > 5 * Math.abs(gain)) {
            uncountedFlowed += stillFlowed;
            uncountedRate = Math.max(uncountedRate, stillRate);
        }
        stillFlowed = 0;
        stillRate = 0;
    }

    private boolean isIdle(double rate) {
        return Math.abs(rate) <= IDLE_SHARE * peakRate && Math.abs(lastRate) <= IDLE_SHARE * peakRate;
    }

    private boolean isGap(double hours) {
        return hours > 5 * lastHours && hours > TEN_SECONDS;
    }
}
