package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.model.Numerics;
import java.util.Arrays;

/**
 * Notices when the current reads small and steady. Most often that is a rest, and the reading is the ammeter's offset;
 * but it may be a small load, so it is evidence and no more. A level is news once, and again when it is held far longer.
 */
final class RestDetector {
    private static final double LARGEST_C_RATE = 0.08;
    private static final double SAME_C_RATE = 0.002;
    private static final double STEADY_SHARE = 0.25;
    private static final double LEAST_S = 9.5;
    private static final double LONGER = 5;
    private static final double LONG_ENOUGH_S = 200;

    private static final double LONGER_POWER = 0.84;

    /** For a rest against a load. */
    private static final double ODDS = 1.6;

    /** Tests begin at rest, and a load would have moved the voltage by more than this. */
    private static final double STILL_V = 0.0005;

    private static final double STILL_ODDS = 30;

    private final double[] heldS = new double[2 * (int) Math.round(LARGEST_C_RATE / SAME_C_RATE) + 3];
    private double meanC = Double.NaN;
    private double seconds;

    /** The very first voltage, for as long as the very first level lasts; then NaN. */
    private double firstV = Double.NaN;

    private double newsC = Double.NaN;
    private double odds;
    private boolean isRepeat;

    void add(double cRate, double voltageV, double dtS) {
        if (Math.abs(cRate) > LARGEST_C_RATE
                || !(Math.abs(cRate - meanC) <= SAME_C_RATE + STEADY_SHARE * Math.abs(meanC))) {
            firstV = Double.isNaN(meanC) ? voltageV : Double.NaN;
            seconds = 0;
            meanC = cRate;
        } else if (dtS > 0) {
            seconds += dtS;
            meanC += (cRate - meanC) * dtS / seconds;
            int bin = 1
                    + (int) Math.round(
                            (Numerics.clamp(meanC, -LARGEST_C_RATE, LARGEST_C_RATE) + LARGEST_C_RATE) / SAME_C_RATE);
            if (seconds >= Math.max(LEAST_S, LONGER * heldS[bin]) && heldS[bin] < LONG_ENOUGH_S) {
                isRepeat = heldS[bin] > 0;
                odds = isRepeat
                        ? Math.pow(LONGER, LONGER_POWER)
                        : Math.abs(voltageV - firstV) <= STILL_V ? STILL_ODDS : ODDS;
                newsC = meanC;
                Arrays.fill(heldS, bin - 1, bin + 2, seconds);
            }
        }
    }

    boolean hasNews() {
        return !Double.isNaN(newsC);
    }

    /** Whether the latest news is only that a level has been held for longer. */
    boolean isRepeat() {
        return isRepeat;
    }

    /** For a rest against a load. For a repeat, the factor by which they have grown. */
    double odds() {
        return odds;
    }

    /** The level, as a C-rate. */
    double takeNews() {
        double levelC = newsC;
        newsC = Double.NaN;
        return levelC;
    }
}
