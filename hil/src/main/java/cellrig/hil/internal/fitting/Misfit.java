package cellrig.hil.internal.fitting;

import cellrig.estimators.Recording;
import cellrig.estimators.internal.RowUse;
import cellrig.estimators.model.Table;
import cellrig.hil.report.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether a circuit fails to explain a recording, and the likeliest reason. It goes by medians, so the steep ends do not decide. */
final class Misfit {
    /** A recording is explained if its median error is below this, plus a share of its median overpotential. */
    private static final double RESTING_V = 0.015;

    private static final double LOAD_SHARE = 0.08;
    /** A cause is named if correcting for it leaves at most this share of the errors. */
    private static final double LEFT_BY_A_CAUSE = 0.7;

    private static final double SLOPE_OVER_SOC = 0.05;
    private static final int MOST_ROWS = 5000;

    private final String name;
    private final List<Row> rows;
    private final double errorV;
    private final double allowedV;

    private record Row(double errorV, double overpotentialV, double soc, double slopeV) {}

    /** If this is the cause, the error is in proportion to {@code pattern}. */
    private record Cause(ToDoubleFunction<Row> pattern, String text) {}

    Misfit(Recording recording, double[] modelledV, Table ocvV) {
        name = recording.name();
        int[] fitted = RowUse.fitted(recording).toArray();
        // Spread by the golden ratio, since a fixed stride could keep step with the profile.
        rows = IntStream.range(0, Math.min(MOST_ROWS, fitted.length))
                .map(i -> fitted[fitted.length <= MOST_ROWS ? i : (int) (i * 0.6180339887 % 1 * fitted.length)])
                .mapToObj(row -> {
                    double soc = recording.soc(row);
                    DoubleUnaryOperator restV = at -> ocvV.at(at, recording.temperatureC(row));
                    return new Row(
                            recording.voltageV(row) - modelledV[row],
                            modelledV[row] - restV.applyAsDouble(soc),
                            soc,
                            (restV.applyAsDouble(soc + SLOPE_OVER_SOC / 2)
                                            - restV.applyAsDouble(soc - SLOPE_OVER_SOC / 2))
                                    / SLOPE_OVER_SOC);
                })
                .toList();
        errorV = medianSize(Row::errorV);
        allowedV = RESTING_V + LOAD_SHARE * medianSize(Row::overpotentialV);
    }

    /** The median error over what a good fit may have. NaN if no row was fitted. */
    double severity() {
        return errorV / allowedV;
    }

    String describe() {
        String cause = Stream.of(
                        new Cause(
                                Row::overpotentialV,
                                "Its resistance differs from the others'. Check its temperature (--temperature FILE=DEGC) and contacts, or repeat it with 'cellrig run hppc'."),
                        new Cause(
                                Row::slopeV,
                                "Its state of charge seems shifted. State its start with --true-soc FILE=SOC, or repeat it after 'cellrig run full-charge'."),
                        new Cause(
                                row -> row.slopeV() * (1 - row.soc()),
                                "Its capacity seems to differ, or its charge is miscounted. Measure it with 'cellrig run capacity', and pass --true-capacity FILE=AH."))
                .filter(one -> leftBy(one) < LEFT_BY_A_CAUSE * errorV)
                .min(Comparator.comparingDouble(this::leftBy))
                .map(Cause::text)
                .orElse(
                        "It may be of another cell, start or temperature than stated, be noisy, or be too cold for a circuit to follow. Check that, or record the cell afresh with 'cellrig run characterise'.");
        return "The model does not explain " + name + ": half of its rows are over " + Figures.fixed(1000 * errorV, 0)
                + " mV off. " + cause;
    }

    private double leftBy(Cause cause) {
        double factor = median(rows.stream()
                .mapToDouble(row -> row.errorV() / cause.pattern().applyAsDouble(row))
                .filter(Double::isFinite));
        return medianSize(row -> row.errorV() - factor * cause.pattern().applyAsDouble(row));
    }

    private double medianSize(ToDoubleFunction<Row> value) {
        return median(rows.stream().mapToDouble(value).map(Math::abs));
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
