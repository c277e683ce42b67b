package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.internal.RowUse;
import cellrig.estimators.model.CircuitProbe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One row of a recording, with the state that a circuit has there, and its weight in the fit.
 *
 * @param recording the index of its recording
 * @param slowHours how long a slow charge has been counted since the state of charge was last certain
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared, and a copy per read would dominate the fit.
record FitSample(
        double soc,
        double temperatureC,
        double currentA,
        double voltageV,
        double[] pairA,
        double hysteresis,
        double weight,
        int recording,
        double slowHours) {
    private static final int ROWS_IN_ALL = 30_000;
    private static final double LONGEST_ROW_S = 60;
    /** A logger may read the voltage this much before or after the current. */
    private static final double SKEW_S = 0.15;

    private static final double STEP_C_RATE = 0.1;

    /** A spread of rows from each recording. Each weighs the same, however long it is, and the weights add up to 1. */
    static List<FitSample> draw(List<Recording> recordings, double capacityAh, double[] tausS, double hysteresisSpan) {
        List<FitSample> samples = IntStream.range(0, recordings.size())
                .parallel()
                .mapToObj(index -> draw(
                        recordings.get(index),
                        index,
                        new CircuitState(recordings.get(index), capacityAh, tausS, hysteresisSpan),
                        Math.max(100, ROWS_IN_ALL / recordings.size()),
                        capacityAh))
                .flatMap(List::stream)
                .toList();
        double total = samples.stream().mapToDouble(FitSample::weight).sum();
        return samples.stream()
                .map(one -> one.with(one.soc, one.weight / total))
                .toList();
    }

    FitSample with(double newSoc, double newWeight) {
        return new FitSample(
                newSoc, temperatureC, currentA, voltageV, pairA, hysteresis, newWeight, recording, slowHours);
    }

    double modelledV(CircuitProbe probe) {
        return modelledV(probe, soc);
    }

    double modelledV(CircuitProbe probe, double atSoc) {
        return probe.voltage(atSoc, temperatureC, currentA, pairA, hysteresis);
    }

    private static List<FitSample> draw(
            Recording recording, int index, CircuitState state, int wanted, double capacityAh) {
        int[] rows = RowUse.fitted(recording)
                .filter(row -> !isSkewed(recording, row, capacityAh) && !isSkewed(recording, row + 1, capacityAh))
                .toArray();
        double[] shares = shares(recording, rows);
        double weight = recording.weight(capacityAh) / wanted;
        boolean slow = SlowCycle.isMostOf(recording, capacityAh);
        // One row at random from each equal part: a fixed stride could keep step with the profile.
        SplittableRandom random = new SplittableRandom(rows.length);
        List<FitSample> samples = new ArrayList<>();
        double passed = 0;
        double next = random.nextDouble();
        for (int i = 0, drawn = 0; i < rows.length; i++) {
            int row = rows[i];
            int before = drawn;
            passed += wanted * shares[i];
            while (next < passed) {
                next = ++drawn + random.nextDouble();
            }
            if (drawn > before) {
                state.advanceTo(row);
                samples.add(new FitSample(
                        recording.soc(row),
                        recording.temperatureC(row),
                        recording.currentA(row),
                        recording.voltageV(row),
                        state.pairA().clone(),
                        state.hysteresis(),
                        weight * (drawn - before),
                        index,
                        slow ? state.chargingHours() : 0));
            }
        }
        return samples;
    }

    /** Whether the current has only just stepped. The voltage may not have, and R0 would be fitted to that. */
    private static boolean isSkewed(Recording recording, int row, double capacityAh) {
        return row > 0
                && row < recording.size()
                && recording.dtS(row) < SKEW_S
                && Math.abs(recording.currentA(row) - recording.currentA(row - 1)) > STEP_C_RATE * capacityAh;
    }

    /** A row counts for itself, its time and its charge alike, so that pulses, rests and steady loads all have a say. */
    private static double[] shares(Recording recording, int[] rows) {
        IntToDoubleFunction seconds = row -> Math.min(LONGEST_ROW_S, recording.dtS(row));
        IntToDoubleFunction charge = row -> seconds.applyAsDouble(row) * Math.abs(recording.currentA(row));
        double allS = Arrays.stream(rows).mapToDouble(seconds).sum() + Double.MIN_NORMAL;
        double allAs = Arrays.stream(rows).mapToDouble(charge).sum() + Double.MIN_NORMAL;
        return Arrays.stream(rows)
                .mapToDouble(row ->
                        (1.0 / rows.length + seconds.applyAsDouble(row) / allS + charge.applyAsDouble(row) / allAs) / 3)
                .toArray();
    }
}
