package cellrig.hil.cli;

import cellrig.estimators.Method;
import cellrig.formats.BadInputException;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.guest.BmsEstimate;
import cellrig.hil.guest.Guests;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.Figures;
import cellrig.hil.report.RunReport;
import cellrig.rigs.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Feeds a recording or an earlier run through estimators, and scores them. A run's folder supplies every option that is left out.",
        footer = {
            "  cellrig replay runs/monday",
            "  cellrig replay us06.bdf.csv --cell panasonic-18650pf --initial-soc 0.8 --true-soc 1"
        })
final class ReplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE|DIR", description = "BDF, a cycler's export, or a run's folder.")
    private Path source = Path.of("");

    @Option(
            names = "--cell",
            paramLabel = "CELL",
            completionCandidates = BuiltInNames.Cells.class,
            description = "A built-in cell or a cell file.")
    private @Nullable String cellName;

    @Option(names = "--series", paramLabel = "N", description = "How many cells were in series (default: 1).")
    private @Nullable Integer series;

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Mixin
    private EstimatorOptions estimators = new EstimatorOptions();

    @Option(
            names = "--true-soc",
            paramLabel = "SOC",
            description = "The true state of charge at the first row, 0 to 1. It anchors the reference.")
    private @Nullable String trueSoc;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the estimators (default: 1).")
    private @Nullable Long seed;

    @Mixin
    private FolderOption out = new FolderOption();

    private volatile double reachedS;

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Optional<RunFolder> earlier =
                Optional.of(source).filter(Files::isDirectory).map(RunFolder::existing);
        if (earlier.filter(folder -> folder.settings().role() == RunSettings.Role.OVERVIEW)
                .isPresent()) {
            throw Location.of(source.toString())
                    .error(
                            "this folder holds several runs",
                            "Give one of the folders in it, or use 'cellrig score' on all of them.");
        }
        InputFile recording = InputFile.of(
                earlier.map(folder -> folder.file(RunFolder.SAMPLES)).orElse(source));
        try (RecordingReader reader = columns.open(recording)) {
            Cell cell = Values.cell(cellName)
                    .or(() -> earlier.map(folder -> Cell.read(folder.input(RunFolder.CELL))))
                    .orElseThrow(() -> recording
                            .location()
                            .error(
                                    "a recording does not say which cell it is of",
                                    "Pass --cell; 'cellrig list' shows the built-in ones."));
            Optional<RunSettings> usual = earlier.map(RunFolder::settings);
            OptionalDouble told = estimators.initialSoc(
                    RunSettings.known(usual.map(RunSettings::initialSoc).orElse(Double.NaN)));
            long chosenSeed = seed != null ? seed : usual.map(RunSettings::seed).orElse(1L);
            List<Method> methods = EstimatorOptions.methods(
                    estimators.names().or(() -> usual.map(this::harmless)), cell, told, terminal);
            RunSettings settings = RunSettings.ofReplay(
                    usual.map(RunSettings::source).orElse(recording.stem()),
                    usual.filter(any -> cellName == null).map(RunSettings::cell).orElse(cell.name()),
                    usual.map(RunSettings::simulated).orElse(false),
                    series != null
                            ? Values.series(series)
                            : usual.map(RunSettings::series).orElse(1),
                    methods.stream().map(Guests::spellingOf).toList(),
                    told,
                    trueSoc != null
                            ? Values.fraction(trueSoc, "--true-soc")
                            : RunSettings.known(usual.map(RunSettings::trueSoc).orElse(Double.NaN)),
                    chosenSeed);
            RunFolder folder = out.choose("replay-" + settings.source());
            terminal.signal().heed();
            folder.create(settings, Map.of(RunFolder.CELL, cell.file()));
            Summary summary;
            try (Recorder recorder = Recorder.ofRecording(folder, cell, methods)) {
                summary = recorder.finishRecording(
                        feed(
                                reader,
                                recorder,
                                new Plausibility(cell.voltageV().times(settings.series()), recording.location())),
                        reader.notes());
            } catch (BadInputException e) {
                folder.remove();
                throw e;
            }
            RunReport.write(folder);
            return terminal.conclude(folder, summary.verdict());
        }
    }

    /** A folder may come from anyone, so the code that it names is run only if the user names it too. */
    private List<String> harmless(RunSettings earlier) {
        Predicate<String> isOurs = name -> !Guests.isOne(name)
                && (name.equals(BmsEstimate.METHOD.name()) || Method.named(name).isPresent());
        earlier.estimators().stream()
                .filter(isOurs.negate())
                .forEach(name -> terminal.err()
                        .println("Left out " + Location.quote(name) + ": name it in --estimators to run it again."));
        return earlier.estimators().stream().filter(isOurs).toList();
    }

    private LoopResult feed(RecordingReader reader, Recorder recorder, Plausibility plausibility) {
        Verdict verdict = new Verdict(Outcome.PASSED, "the recording is complete");
        long rows = 0;
        try (ProgressLine progress = new ProgressLine(
                terminal,
                () -> recorder.latestEstimate()
                        .map(latest -> Figures.clock(latest.sample().row().timeS()) + "  " + latest.text())
                        .orElse(Figures.clock(reachedS)))) {
            for (RecordedRow row; (row = reader.next()) != null; rows++) {
                if (terminal.signal().isRaised()) {
                    progress.say("Stopping.");
                    verdict = new Verdict(Outcome.INTERRUPTED, "stopped by a signal");
                    break;
                }
                plausibility.add(row);
                recorder.sample(Sample.of(row));
                reachedS = row.timeS();
            }
        }
        plausibility.require();
        return LoopResult.ofRecording(verdict, Optional.empty(), rows);
    }
}
