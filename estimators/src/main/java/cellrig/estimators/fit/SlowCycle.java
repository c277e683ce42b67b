package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.internal.RowUse;
import java.util.List;

/** Recognises slow charges and discharges, which show the OCV and the hysteresis almost bare. */
final class SlowCycle {
    private static final double FASTEST_C_RATE = 0.11;
    private static final double LEAST_SOC_SPAN = 0.7;
    private static final double MOST = 0.8;

    private SlowCycle() {}

    /** Whether most of a recording's charge moves slowly. */
    static boolean isMostOf(Recording recording, double capacityAh) {
        return movedSoc(recording, capacityAh, -FASTEST_C_RATE, FASTEST_C_RATE)
                > MOST * movedSoc(recording, capacityAh, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Whether the recordings cross most of the range slowly in both directions. */
    static boolean goesBothWays(List<Recording> recordings, double capacityAh) {
        return recordings.stream().anyMatch(one -> movedSoc(one, capacityAh, 0, FASTEST_C_RATE) > LEAST_SOC_SPAN)
                && recordings.stream().anyMatch(one -> movedSoc(one, capacityAh, -FASTEST_C_RATE, 0) > LEAST_SOC_SPAN);
    }

    private static double movedSoc(Recording recording, double capacityAh, double lowestCRate, double highestCRate) {
        return RowUse.fitted(recording)
                .mapToDouble(row -> {
                    double cRate = recording.currentA(row) / capacityAh;
                    return cRate > lowestCRate && cRate < highestCRate
                            ? Math.abs(cRate) * recording.dtS(row) / 3600
                            : 0;
                })
                .sum();
    }
}
