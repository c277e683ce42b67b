package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Measures hysteresis directly: half the gap between a slow charge and a slow discharge of the same recording. */
final class SlowCycleHysteresis {
    private static final double SLOWEST_C_RATE = 0.005;
    private static final double FASTEST_C_RATE = 0.11;
    private static final double LEAST_SOC_SPAN = 0.7;
    /** In the cold the gap is mostly polarisation. */
    private static final double COLDEST_C = 12;

    private static final double LEAST_V = 0.001;

    private SlowCycleHysteresis() {}

    /** Less what their own current drops across {@code steadyOhm}. Empty if no recording has both. */
    static OptionalDouble hysteresisV(List<Recording> recordings, double capacityAh, double steadyOhm) {
        return recordings.stream()
                .mapToDouble(recording ->
                        (middleV(recording, capacityAh, steadyOhm) - middleV(recording, -capacityAh, steadyOhm)) / 2)
                .filter(Double::isFinite)
                .map(halfGapV -> Math.max(LEAST_V, halfGapV))
                .average();
    }

    /** The mean over the middle of one direction's own span, since a counter's drift makes the two unequal. */
    private static double middleV(Recording recording, double signedOneC, double steadyOhm) {
        int[] rows = IntStream.range(0, recording.size())
                .filter(row -> Double.isFinite(recording.soc(row) + recording.voltageV(row))
                        && recording.temperatureC(row) >= COLDEST_C)
                .filter(row -> recording.currentA(row) / signedOneC > SLOWEST_C_RATE
                        && recording.currentA(row) / signedOneC < FASTEST_C_RATE)
                .toArray();
        double movedSoc = Arrays.stream(rows)
                .mapToDouble(row -> recording.currentA(row) / signedOneC * recording.dtS(row) / 3600)
                .sum();
        DoubleSummaryStatistics soc =
                Arrays.stream(rows).mapToDouble(recording::soc).summaryStatistics();
        double span = soc.getMax() - soc.getMin();
        if (movedSoc < LEAST_SOC_SPAN || span < LEAST_SOC_SPAN) {
            return Double.NaN;
        }
        return Arrays.stream(rows)
                .filter(row -> Math.abs((recording.soc(row) - soc.getMin()) / span - 0.5) < 0.25)
                .mapToDouble(row -> recording.voltageV(row) - steadyOhm * recording.currentA(row))
                .average()
                .orElse(Double.NaN);
    }
}
