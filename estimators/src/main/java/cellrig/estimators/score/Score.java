package cellrig.estimators.score;

/**
 * How right an estimator was over one run. Errors are in percentage points.
 *
 * @param mapePercent the error relative to the reference, over the samples where that is at least 1 %
 * @param settlingS from when on the error stayed within two points; NaN if it ended outside
 * @param inside3Sigma the share of samples within three of the estimator's own sigmas; NaN if it gives none
 * @param medianSigma the median of the estimator's own sigma, good to 0.4 % of itself; NaN if it gives none
 * @param lastError the last estimate less its reference
 */
public record Score(
        long samples,
        double rmse,
        double mae,
        double maxError,
        double mapePercent,
        double variance,
        double settlingS,
        double inside3Sigma,
        double medianSigma,
        double lastError) {
    /** Leaves the median sigma and the last error unknown. */
    public Score(
            long samples,
            double rmse,
            double mae,
            double maxError,
            double mapePercent,
            double variance,
            double settlingS,
            double inside3Sigma) {
        this(samples, rmse, mae, maxError, mapePercent, variance, settlingS, inside3Sigma, Double.NaN, Double.NaN);
    }
}
