package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.model.CircuitProbe;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One row of a recording, with the state that a circuit has there, and its weight in the fit. */
@SuppressWarnings("ArrayRecordComponent") // Points are never compared, and a copy per read would dominate the fit.
record Point(
        double soc,
        double temperatureC,
        double currentA,
        double voltageV,
        double[] pairA,
        double hysteresis,
        double weight) {
    private static final int ROWS_IN_ALL = 80_000;
    private static final double LOWEST_SOC = -0.02;
    private static final double HIGHEST_SOC = 1.02;

    /** A spread of rows from each recording. Each weighs the same, however long it is, and the weights add up to 1. */
    static List<Point> sample(List<Recording> recordings, double capacityAh, double[] tausS, double hysteresisSpan) {
        List<Point> points = recordings.parallelStream()
                .flatMap(recording -> sample(
                        recording,
                        new History(recording, capacityAh, tausS, hysteresisSpan),
                        ROWS_IN_ALL / recordings.size(),
                        capacityAh))
                .toList();
        double total = points.stream().mapToDouble(Point::weight).sum();
        return points.stream()
                .map(p -> new Point(
                        p.soc, p.temperatureC, p.currentA, p.voltageV, p.pairA, p.hysteresis, p.weight / total))
                .toList();
    }

    static boolean isUsable(Recording recording, int row) {
        double soc = recording.soc(row);
        return soc >= LOWEST_SOC
                && soc <= HIGHEST_SOC
                && Double.isFinite(recording.voltageV(row) + recording.currentA(row) + recording.temperatureC(row));
    }

    private static Stream<Point> sample(Recording recording, History history, int wanted, double capacityAh) {
        int[] usable = IntStream.range(0, recording.size())
                .filter(row -> isUsable(recording, row))
                .toArray();
        int count = Math.min(wanted, usable.length);
        double weight = recording.weight(capacityAh) / count;
        // One row at random from each equal stretch: a fixed stride could keep step with the profile.
        SplittableRandom random = new SplittableRandom(usable.length);
        List<Point> points = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            int row =
                    usable[random.nextInt((int) (i * usable.length / count), (int) ((i + 1) * usable.length / count))];
            history.advanceTo(row);
            points.add(new Point(
                    recording.soc(row),
                    recording.temperatureC(row),
                    recording.currentA(row),
                    recording.voltageV(row),
                    history.pairA().clone(),
                    history.hysteresis(),
                    weight));
        }
        return points.stream();
    }

    double modelledV(CircuitProbe probe) {
        return probe.voltage(soc, temperatureC, currentA, pairA, hysteresis);
    }
}
