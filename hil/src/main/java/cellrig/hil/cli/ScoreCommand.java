package cellrig.hil.cli;

import cellrig.estimators.Disturbance;
import cellrig.estimators.Method;
import cellrig.estimators.Recording;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.score.Scenario;
import cellrig.estimators.score.Trial;
import cellrig.formats.Decimals;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.hil.folder.Json;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.Summary;
import cellrig.hil.guest.BmsEstimate;
import cellrig.hil.guest.GuestFailure;
import cellrig.hil.loop.Outcome;
import cellrig.hil.report.Figures;
import cellrig.hil.report.Scoreboard;
import cellrig.rigs.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "score",
        description = "Runs estimators on recordings under disturbed starts and sensors, on all cores, and ranks them.",
        footer = {
            "  cellrig score recordings/ --cell my-cell.yaml --out scores",
            "  cellrig score us06.bdf.csv --cell panasonic-18650pf --estimators default,ekf --scenarios offset"
        })
final class ScoreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private RecordingOptions recordings = new RecordingOptions();

    @Option(
            names = "--cell",
            required = true,
            paramLabel = "CELL",
            completionCandidates = BuiltInNames.Cells.class,
            description = "A built-in cell or a cell file.")
    private String cellName = "";

    @Option(
            names = "--estimators",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = BuiltInNames.Estimators.class,
            description = "Which to score (default: all).")
    private List<String> estimators = List.of("all");

    @Option(
            names = "--scenarios",
            split = ",",
            paramLabel = "NAME",
            description = "Of exact, wrong-start, mid-run, offset, capacity, noise and interval (default: all).")
    private List<String> scenarios = List.of("all");

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise and the estimators (default: 1).")
    private long seed = 1;

    @Mixin
    private FolderOption out = new FolderOption();

    /** Why each estimator that failed did so. */
    private final Map<String, String> failures = new ConcurrentSkipListMap<>();

    private record Task(
            Method method, Recording recording, Scenario scenario, String variant, Disturbance disturbance) {}

    ScoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Cell cell = Values.cell(cellName).orElseThrow();
        List<Method> methods =
                EstimatorOptions.methods(Optional.of(estimators), cell, OptionalDouble.empty(), terminal).stream()
                        .filter(method -> !method.equals(BmsEstimate.METHOD))
                        .toList();
        List<Scenario> chosen = scenarios.stream()
                .flatMap(ScoreCommand::scenarios)
                .distinct()
                .sorted()
                .toList();
        Path folder = out.choose("score-" + cell.name()).path();
        List<Recording> loaded = recordings.load(cell.model(), Optional.of(cell.voltageV()), terminal);
        List<Task> tasks = new ArrayList<>();
        for (Scenario scenario : chosen) {
            loaded.forEach(recording -> scenario.variants()
                    .forEach((variant, disturbance) -> methods.forEach(
                            method -> tasks.add(new Task(method, recording, scenario, variant, disturbance)))));
        }
        List<Scoreboard.Run> runs = runAll(tasks, cell);
        if (runs.isEmpty() && !failures.isEmpty()) {
            failures.values().forEach(why -> terminal.out().println("FAILED: " + why + "."));
            return Outcome.FAILED.exitCode();
        }
        if (runs.isEmpty()) {
            throw Location.of("FILES")
                    .error(
                            "nothing could be scored: no current flows while the true state of charge is known",
                            "Check --true-soc and --scenarios.");
        }
        Map<String, Double> voltageRmseMv = new TreeMap<>();
        cell.model()
                .bestCircuit()
                .ifPresent(circuit -> loaded.forEach(recording -> voltageRmseMv.put(
                        recording.name(),
                        Decimals.round(1000 * CellFit.voltageRmseV(cell.model(), circuit, recording), 2))));
        Scoreboard board = Scoreboard.of(
                cell.name(),
                seed,
                runs,
                voltageRmseMv,
                Stream.of(notes(cell, loaded), recordings.bmsNotes(), failures.values())
                        .flatMap(Collection::stream)
                        .toList());
        OutputFiles.writeChosen(folder.resolve("scores.json"), Json.pretty(board));
        OutputFiles.writeChosen(folder.resolve("ranking.txt"), board.table().toString());
        OutputFiles.writeChosen(folder.resolve(RunFolder.REPORT), board.toHtml());
        terminal.out().println("Mean RMSE, in percentage points:\n" + board.table() + "\n" + board.voltageLine());
        board.notes().forEach(note -> terminal.out().println("Note: " + note + "."));
        terminal.out().println("Report: " + folder.resolve(RunFolder.REPORT));
        return (failures.isEmpty() ? Outcome.PASSED : Outcome.FAILED).exitCode();
    }

    /** Each core takes the next task as it comes free, since tasks differ a hundredfold in length. */
    private List<Scoreboard.Run> runAll(List<Task> tasks, Cell cell) {
        AtomicInteger done = new AtomicInteger();
        long startNanos = System.nanoTime();
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try (ProgressLine progress = new ProgressLine(terminal, () -> status(done.get(), tasks.size(), startNanos))) {
            progress.say("Scoring " + tasks.size() + " runs");
            List<CompletableFuture<List<Scoreboard.Run>>> results = tasks.stream()
                    .map(task -> CompletableFuture.supplyAsync(() -> runUnlessFailed(task, cell), cores)
                            .whenComplete((result, error) -> done.incrementAndGet()))
                    .toList();
            return results.stream().flatMap(result -> result.join().stream()).toList().stream()
                    .filter(run -> !failures.containsKey(run.score().estimator()))
                    .toList();
        } finally {
            cores.shutdownNow();
        }
    }

    private List<Scoreboard.Run> runUnlessFailed(Task task, Cell cell) {
        try {
            return failures.containsKey(task.method().name()) ? List.of() : run(task, cell);
        } catch (GuestFailure e) {
            failures.putIfAbsent(
                    task.method().name(),
                    task.method().name() + " failed on " + task.recording().name() + ", and is not ranked: "
                            + e.getMessage());
            return List.of();
        }
    }

    private List<Scoreboard.Run> run(Task task, Cell cell) {
        return Trial.run(
                        task.method(),
                        cell.setup(task.method(), OptionalDouble.empty(), seed),
                        task.recording(),
                        task.disturbance())
                .entrySet()
                .stream()
                .map(scored -> new Scoreboard.Run(
                        task.recording().name(),
                        task.scenario().label(),
                        task.variant(),
                        Summary.Scored.of(task.method().name(), scored.getKey(), scored.getValue())))
                .toList();
    }

    private static String status(int done, int all, long startNanos) {
        return done == 0
                ? ""
                : done + " of " + all + ", "
                        + Figures.clock((System.nanoTime() - startNanos) / 1e9 * (all - done) / done) + " left";
    }

    private static List<String> notes(Cell cell, List<Recording> loaded) {
        List<String> seen =
                loaded.stream().filter(cell::wasFittedTo).map(Recording::name).toList();
        return seen.isEmpty()
                ? List.of()
                : List.of("the cell was fitted to " + String.join(", ", seen) + ", so the scores there flatter it");
    }

    private static Stream<Scenario> scenarios(String name) {
        List<Scenario> found = Arrays.stream(Scenario.values())
                .filter(one -> name.equalsIgnoreCase("all") || one.label().equalsIgnoreCase(name.strip()))
                .toList();
        if (found.isEmpty()) {
            throw Location.of("--scenarios")
                    .error(
                            "unknown scenario " + Location.quote(name),
                            Spelling.remedy(
                                    name,
                                    Arrays.stream(Scenario.values())
                                            .map(Scenario::label)
                                            .toList()));
        }
        return found.stream();
    }
}
