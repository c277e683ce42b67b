package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Coverage;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a set of recordings covers.
 *
 * @param roughOcvV a first idea of the curve, from the rows with the least current
 */
record RecordingSummary(Coverage coverage, Axis temperatureKnots, Table roughOcvV, List<String> advice) {
    private static final int LEAST_ROWS = 200;
    private static final double LEAST_SOC_SPAN = 0.4;
    private static final double STEP_C_RATE = 0.02;

    private static final double KNOT_SPACING_K = 6.5;
    private static final Axis ROUGH_SOC =
            new Axis(0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 1);

    static RecordingSummary of(List<Recording> recordings, double capacityAh) {
        DoubleSummaryStatistics soc = statistics(recordings, recording -> recording::soc);
        DoubleSummaryStatistics celsius = statistics(recordings, recording -> recording::temperatureC);
        DoubleSummaryStatistics amperes = statistics(recordings, recording -> recording::currentA);
        if (soc.getCount() < LEAST_ROWS) {
            throw new UnfitCellException(
                    "only " + soc.getCount()
                            + " rows have a voltage, a current, a temperature and a known state of charge",
                    "Record the cell with 'cellrig run hppc', and fit that.");
        }
        if (soc.getMax() - soc.getMin() < LEAST_SOC_SPAN) {
            throw new UnfitCellException(
                    String.format(
                            Locale.ROOT,
                            "the recordings only cover %.0f to %.0f %% of the capacity",
                            100 * soc.getMin(),
                            100 * soc.getMax()),
                    "Check --capacity, or record from full to empty with 'cellrig run hppc' or 'cellrig run ocv'.");
        }
        if (steps(recordings, STEP_C_RATE * capacityAh) == 0) {
            throw new UnfitCellException(
                    "the current never steps, so resistance cannot be told from the OCV",
                    "Add a pulse test: 'cellrig run hppc'.");
        }
        Coverage coverage = new Coverage(
                Math.max(0, soc.getMin()),
                Math.min(1, soc.getMax()),
                celsius.getMin(),
                celsius.getMax(),
                amperes.getMin(),
                amperes.getMax());
        boolean hasSlowCycle =
                SlowCycleHysteresis.hysteresisV(recordings, capacityAh, 0).isPresent();
        return new RecordingSummary(
                coverage,
                knots(celsius),
                roughOcv(recordings, capacityAh),
                advice(recordings, coverage, capacityAh, hasSlowCycle));
    }

    private static List<String> advice(
            List<Recording> recordings, Coverage coverage, double capacityAh, boolean hasSlowCycle) {
        List<String> advice = new ArrayList<>();
        if (steps(recordings, 0.3 * capacityAh) < 10) {
            advice.add(
                    "There are few steps of current, so the resistances are rough: add 'hppc' or a drive cycle such as 'dst'.");
        }
        if (coverage.lowestSoc() > 0.15 || coverage.highestSoc() < 0.9) {
            advice.add("The recordings do not reach from full to empty: add 'ocv'.");
        }
        if (!hasSlowCycle) {
            advice.add("There is no slow charge and discharge, so the hysteresis is a guess: add 'ocv'.");
        }
        if (coverage.warmestC() - coverage.coldestC() < KNOT_SPACING_K) {
            advice.add("There is only one temperature: repeat 'hppc' with --temperature at the others that matter.");
        }
        return advice;
    }

    /** Evenly from the coldest row to the warmest, about every 10 K. */
    private static Axis knots(DoubleSummaryStatistics celsius) {
        double low = Math.rint(celsius.getMin());
        double span = Math.rint(celsius.getMax()) - low;
        int intervals = (int) Math.min(8, Math.round(span / KNOT_SPACING_K));
        return intervals == 0
                ? new Axis(Math.rint(celsius.getAverage()))
                : new Axis(IntStream.rangeClosed(0, intervals)
                        .mapToDouble(i -> Math.rint(low + span * i / intervals))
                        .toArray());
    }

    private static Table roughOcv(List<Recording> recordings, double capacityAh) {
        double[] sums = new double[ROUGH_SOC.size()];
        double[] weights = new double[ROUGH_SOC.size()];
        for (Recording recording : recordings) {
            usable(recording).forEach(row -> {
                double restWeight = 1 / (1e-3 + Numerics.square(recording.currentA(row) / capacityAh));
                for (int knot = 0; knot < sums.length; knot++) {
                    double weight = restWeight
                            / Numerics.square(1e-5 + Numerics.square(recording.soc(row) - ROUGH_SOC.knot(knot)));
                    sums[knot] += weight * recording.voltageV(row);
                    weights[knot] += weight;
                }
            });
        }
        return new Table(
                ROUGH_SOC,
                new Axis(0),
                IntStream.range(0, sums.length)
                        .mapToDouble(knot -> sums[knot] / weights[knot])
                        .toArray());
    }

    private static long steps(List<Recording> recordings, double leastA) {
        return recordings.stream()
                .mapToLong(recording -> usable(recording)
                        .filter(row ->
                                row > 0 && Math.abs(recording.currentA(row) - recording.currentA(row - 1)) >= leastA)
                        .count())
                .sum();
    }

    private static DoubleSummaryStatistics statistics(
            List<Recording> recordings, Function<Recording, IntToDoubleFunction> column) {
        return recordings.stream()
                .flatMapToDouble(recording -> usable(recording).mapToDouble(column.apply(recording)))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static IntStream usable(Recording recording) {
        return IntStream.range(0, recording.size()).filter(row -> FitSample.isUsable(recording, row));
    }
}
