package cellrig.estimators.internal.hypotheses;

/**
 * Notices when the current reads small and steady for a while. Most often that is a rest, and the reading is the
 * sensor's offset; but it may be a small load, so it is evidence and no more.
 */
final class RestDetector {
    private static final double LARGEST_C_RATE = 0.08;
    private static final double BIN_C_RATE = 0.002;
    private static final double STEADY_SHARE = 0.25;
    private static final double LEAST_S = 30;
    /** The level that was held longest is the likeliest rest. Among those held this long, the one nearest zero is. */
    private static final double ENOUGH_S = 600;

    private final double[] heldS = new double[2 * (int) Math.round(LARGEST_C_RATE / BIN_C_RATE) + 1];
    private double seconds;
    private double meanC;
    private double levelC = Double.NaN;

    void add(double cRate, double dtS) {
        if (Math.abs(cRate) > LARGEST_C_RATE || Math.abs(cRate - meanC) > BIN_C_RATE + STEADY_SHARE * Math.abs(meanC)) {
            seconds = 0;
            meanC = cRate;
        } else if (dtS > 0) {
            seconds += dtS;
            meanC += (cRate - meanC) * dtS / seconds;
        }
        if (seconds >= LEAST_S) {
            double held = Math.min(ENOUGH_S, heldS[bin(meanC)] + dtS);
            heldS[bin(meanC)] = held;
            if (Double.isNaN(levelC)
                    || held > heldS[bin(levelC)]
                    || (held == heldS[bin(levelC)] && Math.abs(meanC) < Math.abs(levelC) + BIN_C_RATE)) {
                levelC = meanC;
            }
        }
    }

    /** The reading at that level, as a C-rate; NaN if there has been none. */
    double levelC() {
        return levelC;
    }

    private static int bin(double cRate) {
        return (int) Math.round((cRate + LARGEST_C_RATE) / BIN_C_RATE);
    }
}
