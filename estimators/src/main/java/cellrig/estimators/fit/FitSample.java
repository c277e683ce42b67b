package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.model.CircuitProbe;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One row of a recording, with the state that a circuit has there, and its weight in the fit. */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared, and a copy per read would dominate the fit.
record FitSample(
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
    static List<FitSample> draw(List<Recording> recordings, double capacityAh, double[] tausS, double hysteresisSpan) {
        List<FitSample> samples = recordings.parallelStream()
                .flatMap(recording -> draw(
                        recording,
                        new CircuitState(recording, capacityAh, tausS, hysteresisSpan),
                        ROWS_IN_ALL / recordings.size(),
                        capacityAh))
                .toList();
        double total = samples.stream().mapToDouble(FitSample::weight).sum();
        return samples.stream()
                .map(p -> new FitSample(
                        p.soc, p.temperatureC, p.currentA, p.voltageV, p.pairA, p.hysteresis, p.weight / total))
                .toList();
    }

    static boolean isUsable(Recording recording, int row) {
        double soc = recording.soc(row);
        return soc >= LOWEST_SOC
                && soc <= HIGHEST_SOC
                && Double.isFinite(recording.voltageV(row) + recording.currentA(row) + recording.temperatureC(row));
    }

    private static Stream<FitSample> draw(Recording recording, CircuitState state, int wanted, double capacityAh) {
        int[] usable = IntStream.range(0, recording.size())
                .filter(row -> isUsable(recording, row))
                .toArray();
        int count = Math.min(wanted, usable.length);
        double weight = recording.weight(capacityAh) / count;
        // One row at random from each equal part: a fixed stride could keep step with the profile.
        SplittableRandom random = new SplittableRandom(usable.length);
        List<FitSample> samples = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            int row =
                    usable[random.nextInt((int) (i * usable.length / count), (int) ((i + 1) * usable.length / count))];
            state.advanceTo(row);
            samples.add(new FitSample(
                    recording.soc(row),
                    recording.temperatureC(row),
                    recording.currentA(row),
                    recording.voltageV(row),
                    state.pairA().clone(),
                    state.hysteresis(),
                    weight));
        }
        return samples.stream();
    }

    double modelledV(CircuitProbe probe) {
        return probe.voltage(soc, temperatureC, currentA, pairA, hysteresis);
    }
}
