package cellrig.hil.internal.fitting;

import cellrig.estimators.internal.RowUse;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Table;
import cellrig.formats.Range;
import cellrig.hil.report.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What must be said of a fit.
 *
 * @param problems why it is poor, each with its likely cause and remedy; empty if it is not
 * @param cautions rows that were left out, and doubts that do not spoil the whole
 */
public record FitVerdict(List<String> problems, List<String> cautions) {
    /** One odd recording among many is outvoted. With this share of them, it is not clear which are right. */
    private static final double MOST_UNEXPLAINED = 0.25;

    private static final double GROSS_SEVERITY = 4;
    /** With more than this outside 0 to 100 %, the capacity or a start is wrong, and not merely rated with care. */
    private static final double MOST_BEYOND_SOC = 0.25;

    private static final double WORTH_SAYING_SOC = 0.03;

    private static final double MOST_HELD_OUT_V = 0.05;

    public static FitVerdict of(CellModel cell, List<RecordingFit> fits) {
        List<String> problems = new ArrayList<>();
        List<String> cautions = new ArrayList<>();
        fits.stream()
                .filter(fit -> fit.rowsLeftOut() > 0)
                .map(FitVerdict::leftOut)
                .forEach(cautions::add);
        List<RecordingFit> used =
                fits.stream().filter(fit -> fit.rows(RowUse.FITTED) > 0).toList();

        double lowestSoc =
                used.stream().mapToDouble(RecordingFit::lowestSoc).min().orElse(0);
        if (lowestSoc < -WORTH_SAYING_SOC) {
            (lowestSoc < -MOST_BEYOND_SOC ? problems : cautions)
                    .add(
                            "The cell gives " + Figures.ampereHours((1 - lowestSoc) * cell.capacityAh())
                                    + ", more than its stated capacity, and the model ends at 0 %. To cover it all, fit with that as --capacity; 'cellrig run capacity' measures it.");
        }
        used.stream()
                .filter(fit -> fit.highestSoc() > 1 + MOST_BEYOND_SOC)
                .forEach(
                        fit -> problems.add(
                                "In " + fit.name() + ", the cell is charged to " + Figures.percent(fit.highestSoc())
                                        + ", so it started lower than was taken. State its start with --true-soc FILE=SOC, or repeat it after 'cellrig run full-charge'."));

        List<Misfit> unexplained = used.stream()
                .map(RecordingFit::misfit)
                .filter(misfit -> misfit.severity() > 1)
                .sorted(Comparator.comparingDouble(Misfit::severity).reversed())
                .toList();
        boolean spoilt = unexplained.size() >= MOST_UNEXPLAINED * used.size()
                || unexplained.stream().anyMatch(misfit -> misfit.severity() > GROSS_SEVERITY);
        unexplained.stream().map(Misfit::describe).forEach((spoilt ? problems : cautions)::add);

        double heldOutV = heldOutV(cell);
        if (problems.isEmpty() && heldOutV > MOST_HELD_OUT_V) {
            problems.add(
                    "On stretches that were held out, the model is typically " + Figures.fixed(1000 * heldOutV, 0)
                            + " mV off. The recordings are too few, or disagree: add 'cellrig run ocv' and 'cellrig run hppc'.");
        }
        return new FitVerdict(List.copyOf(problems), List.copyOf(cautions));
    }

    public boolean isPoor() {
        return !problems.isEmpty();
    }

    /** The median over the states of charge that were covered, at the temperature where it is least. */
    private static double heldOutV(CellModel cell) {
        Table errorV = cell.bestCircuit().orElseThrow().errorV();
        Range soc = new Range(cell.coverage().lowestSoc(), cell.coverage().highestSoc());
        return IntStream.range(0, errorV.temperatureC().size())
                .mapToDouble(column -> Misfit.median(IntStream.rangeClosed(0, 20)
                        .mapToDouble(i -> errorV.at(
                                soc.low() + (soc.high() - soc.low()) * i / 20,
                                errorV.temperatureC().knot(column)))))
                .min()
                .orElseThrow();
    }

    private static String leftOut(RecordingFit fit) {
        return Stream.of(
                        Map.entry(RowUse.BELOW_EMPTY, " lie below 0 % SOC, but count in its RMSE"),
                        Map.entry(RowUse.ABOVE_FULL, " lie above 100 % SOC, but count in its RMSE"),
                        Map.entry(RowUse.NO_SOC, " have no known SOC (see --true-soc), so no error either"),
                        Map.entry(RowUse.NO_READING, " lack a voltage, current or temperature, so have no error"))
                .filter(reason -> fit.rows(reason.getKey()) > 0)
                .map(reason -> fit.rows(reason.getKey()) + reason.getValue())
                .collect(Collectors.joining(
                        "; ",
                        "In " + fit.name() + ", " + fit.rowsLeftOut() + " of " + fit.rowsInAll()
                                + " rows were not fitted. ",
                        "."));
    }
}
