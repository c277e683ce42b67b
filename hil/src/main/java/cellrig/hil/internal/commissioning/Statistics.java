package cellrig.hil.internal.commissioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Figures of a series of readings. One that the readings cannot give is NaN. */
final class Statistics {
    /** Readings that differ by less than this share of their size differ only by rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_COUNTS = 1000;

    private Statistics() {}

    static double mean(List<Observation> readings, ToDoubleFunction<Observation> value) {
        return readings.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
    }

    /** From each value to the next. */
    static double[] differences(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
    }

    /** The standard deviation of independent readings. It comes from second differences, so a smooth drift does not count. */
    static double noise(List<Observation> readings, ToDoubleFunction<Observation> value) {
        return deviation(differences(
                        differences(readings.stream().mapToDouble(value).toArray())))
                / Math.sqrt(6);
    }

    /**
     * One count. Where the values lie close it is the smallest gap between two, whatever finer scale they came over the
     * wire in. Where they lie far apart, it is the largest step that all gaps are multiples of.
     */
    static double resolution(List<Observation> readings, ToDoubleFunction<Observation> value) {
        double[] sorted = readings.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double least = ROUNDING * Arrays.stream(sorted).map(Math::abs).max().orElse(0);
        double[] gaps = Arrays.stream(differences(sorted))
                .filter(gap -> gap > least)
                .sorted()
                .toArray();
        if (gaps.length == 0) {
            return Double.NaN;
        }
        boolean close = gaps[gaps.length / 4] < 1.5 * gaps[0];
        return IntStream.rangeClosed(1, close ? 1 : MOST_COUNTS)
                .mapToDouble(counts -> gaps[0] / counts)
                .filter(count ->
                        Arrays.stream(gaps).allMatch(gap -> Math.abs(Math.IEEEremainder(gap, count)) < count / 100))
                .findFirst()
                .orElse(gaps[0]);
    }

    /** Readings that are more than so far apart, so that none is a held copy of another. */
    static List<Observation> spaced(List<Observation> readings, double seconds) {
        List<Observation> kept = new ArrayList<>();
        for (Observation reading : readings) {
            if (kept.isEmpty() || reading.timeS() - kept.get(kept.size() - 1).timeS() > seconds) {
                kept.add(reading);
            }
        }
        return kept;
    }
}
