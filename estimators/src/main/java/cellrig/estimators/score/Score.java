package cellrig.estimators.score;

/**
 * How right an estimator was over one run. Errors are in percentage points.
 *
 * @param mapePercent the error relative to the reference, over the samples where that is at least 1 %
 * @param settlingS from when on the error stayed within two points; NaN if it ended outside
 * @param inside3Sigma the share of samples within three of the estimator's own sigmas; NaN if it gives none
 */
public record Score(
        long samples,
        double rmse,
        double mae,
        double maxError,
        double mapePercent,
        double variance,
        double settlingS,
        double inside3Sigma) {}
