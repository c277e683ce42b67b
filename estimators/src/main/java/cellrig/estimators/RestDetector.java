package cellrig.estimators;

/**
 * Notices when the current reads small and steady for a while. Most often that is a rest, and the reading is the
 * sensor's offset; but it may be a small load, so it is evidence and no more.
 */
final class RestDetector {
    private static final double LARGEST_C_RATE = 0.08;
    private static final double STEADY_C_RATE = 0.002;
    private static final double STEADY_SHARE = 0.25;
    private static final double LEAST_S = 30;

    private double seconds;
    private double meanC;
    private double levelC = Double.NaN;

    void add(double cRate, double dtS) {
        if (Math.abs(cRate) > LARGEST_C_RATE
                || Math.abs(cRate - meanC) > STEADY_C_RATE + STEADY_SHARE * Math.abs(meanC)) {
            seconds = 0;
            meanC = cRate;
        } else if (dtS > 0) {
            seconds += dtS;
            meanC += (cRate - meanC) * dtS / seconds;
        }
        // Of several steady levels, the one nearest zero is the likeliest to be the rest.
        if (seconds >= LEAST_S && !(Math.abs(meanC) > Math.abs(levelC) + STEADY_C_RATE)) {
            levelC = meanC;
        }
    }

    /** The reading at that level, as a C-rate; NaN if there has been none. */
    double levelC() {
        return levelC;
    }
}
