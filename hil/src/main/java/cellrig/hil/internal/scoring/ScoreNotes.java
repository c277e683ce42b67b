package cellrig.hil.internal.scoring;

import cellrig.estimators.Recording;
import cellrig.estimators.State;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Coverage;
import cellrig.formats.Range;
import cellrig.hil.internal.recordings.LoadedRecording;
import cellrig.hil.report.Figures;
import cellrig.hil.report.Scoreboard;
import cellrig.rigs.Cell;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reader must know of the recordings to judge their scores. */
public final class ScoreNotes {
    /** A few rows outside the fit, such as a peak of current, say little about a score. */
    private static final double TELLING_SHARE = 0.05;

    /** A sound model is off by far less, for most of a run. */
    private static final double TELLING_V = 0.08;

    private ScoreNotes() {}

    public static List<String> of(Cell cell, List<LoadedRecording> loaded, List<Scoreboard.Run> runs) {
        List<Recording> scored = LoadedRecording.recordings(loaded);
        return Stream.of(
                        fitted(cell, scored).stream(),
                        loaded.stream().flatMap(one -> one.doubts().stream()).map(doubt -> "in " + doubt),
                        scored.stream()
                                .flatMap(recording -> outsideTheFit(cell.model().coverage(), recording).stream()),
                        scored.stream().flatMap(recording -> contradictedReference(cell.model(), recording).stream()),
                        assumedCapacity(scored, runs).stream(),
                        bms(loaded))
                .flatMap(notes -> notes)
                .toList();
    }

    /** What was assumed or repaired, less the doubts, which {@link #of} gives. */
    public static List<String> ofReading(List<LoadedRecording> loaded) {
        return loaded.stream()
                .flatMap(
                        one -> one.notes().stream().filter(note -> !one.doubts().contains(note)))
                .toList();
    }

    private static Optional<String> fitted(Cell cell, List<Recording> scored) {
        return names(scored.stream().filter(cell::wasFittedTo))
                .map(seen -> "the cell was fitted to " + seen + ", so the scores there flatter it");
    }

    private static Optional<String> assumedCapacity(List<Recording> scored, List<Scoreboard.Run> runs) {
        if (runs.stream().noneMatch(run -> run.score().state().equals(State.SOH.name()))) {
            return Optional.empty();
        }
        List<Recording> unstated = scored.stream()
                .filter(recording -> Double.isNaN(recording.reference(State.SOH, 0)))
                .toList();
        return names(unstated.stream())
                .map(some -> "SOC, SOE and SOH are scored as if the cell had its file's capacity"
                        + (unstated.size() == scored.size() ? "" : " in " + some)
                        + "; --true-capacity states the real one");
    }

    /** By the median, since a model is often far off for a short while, near empty. */
    private static Optional<String> contradictedReference(CellModel cell, Recording recording) {
        return cell.bestCircuit()
                .map(circuit -> CellFit.modelledV(cell, circuit, recording))
                .map(modelledV -> IntStream.range(0, modelledV.length)
                        .mapToDouble(row -> recording.voltageV(row) - modelledV[row])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
                .filter(errorsV -> errorsV.length > 0)
                .map(errorsV -> errorsV[errorsV.length / 2])
                .filter(medianV -> Math.abs(medianV) > TELLING_V)
                .map(
                        medianV -> "the voltage of " + recording.name() + " is mostly "
                                + Figures.fixed(1000 * Math.abs(medianV), 0) + " mV "
                                + (medianV < 0 ? "below" : "above")
                                + " the model's at the reference SOC, so the reference and the scores may be wrong; check --true-soc, --true-capacity, --parallel and --cell");
    }

    private static Optional<String> outsideTheFit(Coverage fit, Recording recording) {
        if (fit.equals(Coverage.UNSTATED)) {
            return Optional.empty();
        }
        // Each is tried with the other two held inside the fit.
        double soc = fit.lowestSoc();
        double celsius = fit.coldestC();
        double currentA = fit.lowestA();
        String ways = Stream.of(
                        outside(
                                recording,
                                "temperature",
                                recording::temperatureC,
                                value -> fit.covers(soc, value, currentA),
                                new Range(fit.coldestC(), fit.warmestC()),
                                "°C"),
                        outside(
                                recording,
                                "current",
                                recording::currentA,
                                value -> fit.covers(soc, celsius, value),
                                new Range(fit.lowestA(), fit.highestA()),
                                "A"),
                        outside(
                                recording,
                                "SOC",
                                row -> 100 * recording.soc(row),
                                value -> fit.covers(value / 100, celsius, currentA),
                                new Range(100 * fit.lowestSoc(), 100 * fit.highestSoc()),
                                "%"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("; "));
        return Optional.of("the run " + recording.name() + " lies outside the fit, where the model is a guess: " + ways)
                .filter(note -> !ways.isEmpty());
    }

    private static Optional<String> outside(
            Recording recording,
            String name,
            IntToDoubleFunction values,
            DoublePredicate inside,
            Range fitted,
            String unit) {
        double share = (double) IntStream.range(0, recording.size())
                        .mapToDouble(values)
                        .filter(value -> !Double.isNaN(value) && !inside.test(value))
                        .count()
                / recording.size();
        return share < TELLING_SHARE
                ? Optional.empty()
                : Optional.of("its " + name + " is beyond " + Figures.span(fitted, 1, unit) + " in "
                        + Figures.fixed(100 * share, 0) + " % of its rows");
    }

    private static Stream<String> bms(List<LoadedRecording> loaded) {
        return loaded.stream()
                .sorted(Comparator.comparing(one -> one.recording().name()))
                .flatMap(one -> one.bmsRmse().stream()
                        .mapToObj(rmse -> "the BMS's own state of charge has an RMSE of " + Figures.fixed(rmse, 2)
                                + " points on " + one.recording().name()));
    }

    private static Optional<String> names(Stream<Recording> recordings) {
        return recordings.map(Recording::name).reduce((some, next) -> some + ", " + next);
    }
}
