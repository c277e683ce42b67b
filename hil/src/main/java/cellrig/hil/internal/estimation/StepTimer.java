package cellrig.hil.internal.estimation;

import cellrig.formats.Decimals;
import cellrig.hil.folder.Summary;

/** How long one estimator's steps take, and how long after each sample it answers. */
final class StepTimer {
    /** An estimator that cannot keep up would hold back all the others, and the end of the run. */
    private static final double LONGEST_LAG_S = 30;

    private static final double SLOW_STEP_S = 0.05;

    private final double startedUnixS = System.currentTimeMillis() / 1000.0;
    private long steps;
    private long totalNanos;
    private long longestNanos;
    private double longestLagS = Double.NaN;

    /** {@code sampleUnixS} is NaN except in real time. */
    void add(long nanos, double sampleUnixS) {
        steps++;
        totalNanos += nanos;
        longestNanos = Math.max(longestNanos, nanos);
        // Samples that a resumed run plays back are old through no fault of the estimator's.
        if (sampleUnixS >= startedUnixS) {
            double lagS = System.currentTimeMillis() / 1000.0 - sampleUnixS;
            longestLagS = longestLagS > lagS ? longestLagS : lagS;
        }
    }

    boolean cannotKeepUp() {
        return longestLagS > LONGEST_LAG_S && meanS() > SLOW_STEP_S;
    }

    Summary.Cost cost(String estimator) {
        return new Summary.Cost(
                estimator, Decimals.round(meanS(), 9), longestNanos / 1e9, Decimals.round(longestLagS, 3));
    }

    private double meanS() {
        return totalNanos / 1e9 / steps;
    }
}
