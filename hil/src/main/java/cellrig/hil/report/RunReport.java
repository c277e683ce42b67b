package cellrig.hil.report;

import cellrig.estimators.State;
import cellrig.formats.RecordingColumn;
import cellrig.hil.folder.EventFile;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.SampleFile;
import cellrig.hil.folder.Summary;
import cellrig.hil.folder.Track;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.Chart.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds {@code report.html} from nothing but the files in a run's folder. */
public final class RunReport {
    private static final int MOST_EVENTS = 300;

    private final RunFolder folder;
    private final RunSettings settings;
    private final Page page;

    private RunReport(RunFolder folder) {
        this.folder = folder;
        settings = folder.settings();
        String where = settings.rig() == null ? "Replay" : ("Rig " + settings.rig() + " " + settings.channel()).strip();
        page = new Page(
                settings.source(),
                where + " · " + pack() + settings.cell()
                        + (Double.isNaN(settings.trueCapacityAh()) || settings.simulated()
                                ? ""
                                : " of a true " + Figures.ampereHours(settings.trueCapacityAh()))
                        + (settings.simulated() ? " · simulated, not measured" : ""));
    }

    /** Gives a run that never began, such as one whose soak tripped, a summary and a report of its own. */
    public static Verdict conclude(RunFolder folder, Verdict ended) throws IOException {
        if (!folder.writtenVerdict().equals(Optional.of(ended))) {
            Summary.writeUnrun(folder, ended);
            write(folder);
        }
        return ended;
    }

    public static Path write(RunFolder folder) throws IOException {
        RunReport report = new RunReport(folder);
        folder.summary()
                .ifPresentOrElse(
                        report::addSummary,
                        () -> report.page.verdict(
                                "unfinished", "the run is still going, or it was killed before it could sum up"));
        CompletableFuture<ChartColumns> estimates = CompletableFuture.supplyAsync(report::readEstimates);
        ChartColumns samples = ChartColumns.read(folder.file(RunFolder.SAMPLES), List.of());
        report.addMeasurements(samples);
        report.addEstimates(join(estimates));
        report.page.chart(samples.chart("Tick lateness", "Lateness / ms")
                .add("Lateness", Style.LINE, 0, samples.column(SampleFile.LATENESS, 1000)));
        report.addEvents();
        OutputFiles.write(folder.file(RunFolder.REPORT), report.page.toHtml());
        return folder.file(RunFolder.REPORT);
    }

    private String pack() {
        if (settings.parallel() > 1) {
            return settings.series() + "s" + settings.parallel() + "p × ";
        }
        return settings.series() > 1 ? settings.series() + " × " : "";
    }

    private static ChartColumns join(CompletableFuture<ChartColumns> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void addSummary(Summary summary) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Duration", Figures.clock(summary.durationS()));
        facts.put("Discharged", Figures.ampereHours(summary.dischargedAh()));
        facts.put("Charged", Figures.ampereHours(summary.chargedAh()));
        facts.put("Voltage", Figures.span(summary.voltageV(), 3, "V"));
        facts.put("Temperature", Figures.span(summary.temperatureC(), 1, "°C"));
        facts.put(
                settings.rig() == null ? "Samples" : "Ticks",
                summary.ticks() + (settings.rig() == null ? "" : ", " + summary.missedTicks() + " missed"));
        page.verdict(summary.outcome(), summary.reason()).facts(facts);
        if (!summary.scores().isEmpty()) {
            page.heading("Errors, in percentage points").table(Figures.scores(summary.scores()));
        }
        summary.notes().forEach(page::note);
        TextTable costs = new TextTable("Estimator", "Mean step / µs", "Longest step / ms", "Longest lag / ms");
        summary.timing()
                .estimators()
                .forEach(cost -> costs.add(
                        cost.estimator(),
                        Figures.fixed(1e6 * cost.stepMeanS(), 1),
                        Figures.fixed(1e3 * cost.stepMaxS(), 2),
                        Figures.fixed(1e3 * cost.lagMaxS(), 0)));
        // Only in real time, so that a seed keeps giving the same page.
        if (summary.timing().estimators().stream().anyMatch(cost -> !Double.isNaN(cost.lagMaxS()))) {
            page.folded("Time per step", costs);
        }
        TextTable checks = new TextTable("Check", "Result", "Detail");
        summary.checks()
                .forEach(check -> checks.add(check.name(), check.passed() ? "passed" : "FAILED", check.detail()));
        if (summary.checks().stream().anyMatch(check -> !check.passed())) {
            page.heading("Checks").table(checks);
        }
    }

    private void addMeasurements(ChartColumns samples) {
        Function<RecordingColumn, double[]> measured = column -> samples.column(column.label(), 1);
        page.heading("Measurements")
                .note(
                        "Drag across a chart to zoom; double-click to go back. Thinning keeps every stretch's highest and lowest value.")
                .chart(samples.chart("Current (positive charges)", "Current / A")
                        .add("Measured", Style.LINE, 0, measured.apply(RecordingColumn.CURRENT))
                        .add("Setpoint", Style.GUIDE, 0, samples.column(SampleFile.SETPOINT, 1)))
                .chart(samples.chart("Voltage", "Voltage / V")
                        .add("Measured", Style.LINE, 0, measured.apply(RecordingColumn.VOLTAGE)))
                .chart(samples.chart("Cell voltages", "Voltage / V")
                        .add("Lowest", Style.LINE, 0, measured.apply(RecordingColumn.MIN_CELL_VOLTAGE))
                        .add("Highest", Style.LINE, 1, measured.apply(RecordingColumn.MAX_CELL_VOLTAGE)))
                .chart(samples.chart("Temperature", "Temperature / °C")
                        .add("Cell", Style.LINE, 1, measured.apply(RecordingColumn.SURFACE_TEMPERATURE))
                        .add("Chamber", Style.LINE, 0, measured.apply(RecordingColumn.AMBIENT_TEMPERATURE)));
    }

    private ChartColumns readEstimates() {
        return ChartColumns.read(
                folder.file(RunFolder.ESTIMATES),
                settings.estimatorNames().stream()
                        .flatMap(name -> Arrays.stream(State.values())
                                .map(state -> new ChartColumns.Difference(
                                        errorLabel(name, state),
                                        new Track(name, state).valueLabel(),
                                        Track.reference(state).valueLabel())))
                        .toList());
    }

    private void addEstimates(ChartColumns estimates) {
        List<String> names = settings.estimatorNames();
        page.heading("Estimates");
        for (State state : State.values()) {
            Chart together = estimates.chart(state.title(), state + " / " + state.displayUnit());
            names.forEach(name -> together.add(
                    name,
                    Style.LINE,
                    names.indexOf(name),
                    estimates.column(new Track(name, state).valueLabel(), state.displayFactor())));
            page.chart(together.add(
                    "Reference",
                    Style.GUIDE,
                    0,
                    estimates.column(Track.reference(state).valueLabel(), state.displayFactor())));
            for (String name : names) {
                Chart error = estimates
                        .chart(name + ": " + state + " error, with its own 3σ", "Error / points")
                        .add("Error", Style.LINE, names.indexOf(name), estimates.column(errorLabel(name, state), 100));
                page.chart(
                        error.isEmpty()
                                ? error
                                : error.add(
                                        "3σ",
                                        Style.BAND,
                                        names.indexOf(name),
                                        estimates.column(new Track(name, state).sigmaLabel(), 300)));
            }
        }
        for (String name : names) {
            estimates.labels().stream()
                    .filter(label -> isParameter(name, label))
                    .forEach(label -> page.chart(estimates
                            .chart(name + ": identified online", label.substring(name.length() + 1))
                            .add(
                                    label.substring(name.length() + 1),
                                    Style.LINE,
                                    names.indexOf(name),
                                    estimates.column(label, 1))));
        }
    }

    /** Routine events are cut off after a few hundred; a trip at the end of a long run never is. */
    private void addEvents() {
        TextTable table = new TextTable("Time", "Event", "Detail");
        long[] seen = {0};
        long[] leftOut = {0};
        EventFile.read(folder.file(RunFolder.EVENTS), event -> {
            if (++seen[0] > MOST_EVENTS && event.isRoutine()) {
                leftOut[0]++;
            } else {
                table.add(Figures.clock(event.timeS()), event.type().replace('_', ' '), event.text());
            }
        });
        page.heading("Events").table(table);
        if (leftOut[0] > 0) {
            page.note(leftOut[0] + " more routine events are in " + RunFolder.EVENTS + ".");
        }
    }

    /** An estimator's columns are those of its states, its extrapolation flag, and the parameters that it identifies. */
    private static boolean isParameter(String name, String label) {
        return label.startsWith(name + " ")
                && Stream.concat(Arrays.stream(State.values()).map(State::name), Stream.of("Extrapolating"))
                        .noneMatch(word -> label.startsWith(name + " " + word + " "));
    }

    private static String errorLabel(String name, State state) {
        return name + " " + state + " Error";
    }
}
