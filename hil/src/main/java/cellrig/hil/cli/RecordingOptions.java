package cellrig.hil.cli;

import cellrig.estimators.Recording;
import cellrig.estimators.State;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.score.Scorer;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.loop.CellTracker;
import cellrig.hil.report.Figures;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings that a command learns from or scores on, and what must be known to read them. */
final class RecordingOptions {
    private static final double ROOM_C = 25;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILES",
            description = "Recordings, runs' folders, or folders that hold them.")
    private List<Path> paths = List.of();

    @Option(
            names = "--true-soc",
            paramLabel = "[FILE=]SOC",
            description =
                    "The state of charge at the start of every recording, or of the one named. Default: what a run's folder says, else 1.")
    private List<String> trueSocs = new ArrayList<>();

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Option(
            names = "--temperature",
            paramLabel = "DEGC",
            description = "The temperature of recordings that give none (default: 25).")
    private @Nullable String temperature;

    @Option(
            names = "--series",
            paramLabel = "N",
            description = "How many cells were in series. Default: what a run's folder says, else 1.")
    private @Nullable Integer series;

    private final Map<String, Double> bmsRmse = new ConcurrentSkipListMap<>();

    /** One recording's file, with the settings of the run that made it, if one did. */
    private record Source(Path given, InputFile file, Optional<RunSettings> run) {
        String name() {
            return run.isPresent()
                    ? String.valueOf(given.toAbsolutePath().normalize().getFileName())
                    : file.stem();
        }
    }

    /** Reads them all, on all cores. {@code cutOffV} is one cell's, if it is known. */
    List<Recording> load(CellModel cell, Optional<Range> cutOffV, Terminal terminal) {
        List<Source> sources = paths.stream().flatMap(RecordingOptions::sources).toList();
        for (String setting : trueSocs) {
            if (setting.contains("=") && sources.stream().noneMatch(source -> names(setting, source))) {
                throw Location.of("--true-soc")
                        .error(
                                Location.quote(setting) + " names none of the recordings",
                                "Spell the file as it is given.");
            }
        }
        return sources.parallelStream()
                .map(source -> read(source, cell, cutOffV, terminal))
                .toList();
    }

    /** How a BMS did on the recordings that were loaded. What it reported cannot be disturbed afterwards, so it is not ranked. */
    List<String> bmsNotes() {
        return bmsRmse.entrySet().stream()
                .map(entry -> "the BMS's own state of charge has an RMSE of " + Figures.fixed(entry.getValue(), 2)
                        + " points on " + entry.getKey())
                .toList();
    }

    private static Stream<Source> sources(Path path) {
        if (!Files.isDirectory(path)) {
            return Stream.of(new Source(path, InputFile.of(path), Optional.empty()));
        }
        if (Files.exists(path.resolve(RunFolder.SAMPLES))) {
            return Stream.of(new Source(
                    path,
                    InputFile.of(path.resolve(RunFolder.SAMPLES)),
                    Optional.of(RunFolder.existing(path).settings())));
        }
        List<Source> found = Stream.of(Objects.requireNonNullElse(path.toFile().listFiles(), new File[0]))
                .map(File::toPath)
                .sorted()
                .filter(entry -> holdsRuns(entry)
                        || String.valueOf(entry.getFileName()).matches("(?i)[^.~].*\\.(csv|bdf|tsv|txt|mpt|xlsx?|gz)"))
                .flatMap(RecordingOptions::sources)
                .toList();
        if (found.isEmpty()) {
            throw Location.of(path.toString())
                    .error("the folder holds no recordings", "Give BDF files, exports, or folders that 'run' wrote.");
        }
        return found.stream();
    }

    /** A run's folder, or a channel's. Soaks and preparations lie inside the runs' folders, and are passed over. */
    private static boolean holdsRuns(Path folder) {
        return new RunFolder(folder).hasSamples()
                || (new RunFolder(folder).isPartOfAnother()
                        && !new RunFolder(folder).isCreated()
                        && Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                                .anyMatch(inner -> inner.getName().matches("\\d+-.*C")
                                        && new RunFolder(inner.toPath()).hasSamples()));
    }

    private Recording read(Source source, CellModel cell, Optional<Range> cutOffV, Terminal terminal) {
        int cells = series != null
                ? Values.series(series)
                : source.run().map(RunSettings::series).orElse(1);
        CellTracker tracker = new CellTracker(
                cell, cutOffV.map(Range::high).orElse(Double.POSITIVE_INFINITY), cells, startingSoc(source));
        Plausibility plausibility = new Plausibility(
                cutOffV.orElse(new Range(0.8, 5)).times(cells), source.file().location());
        Recording.Builder rows = new Recording.Builder();
        Scorer bms = new Scorer(cell.capacityAh());
        try (RecordingReader reader = columns.open(source.file())) {
            for (RecordedRow row; (row = reader.next()) != null; ) {
                plausibility.add(row);
                rows.add(tracker.advance(row), tracker.reference()::of);
                if (!Double.isNaN(row.bmsSoc())) {
                    bms.add(row.timeS(), row.currentA(), tracker.reference().of(State.SOC), row.bmsSoc(), Double.NaN);
                }
            }
            Stream.concat(reader.notes().stream(), tracker.doubt().stream())
                    .forEach(note -> terminal.err().println("Note: " + source.name() + ": " + note + "."));
        }
        plausibility.require();
        bms.score().ifPresent(score -> bmsRmse.put(source.name(), score.rmse()));
        Recording recording = rows.build(source.name());
        if (recording.hasTemperature()) {
            return recording;
        }
        double celsius = Values.celsius(temperature, "--temperature").orElse(ROOM_C);
        terminal.err()
                .println("Note: " + source.name() + " gives no temperature, so "
                        + new Quantity(celsius, Dimension.TEMPERATURE) + " is assumed; see --temperature.");
        return recording.atTemperature(celsius);
    }

    private OptionalDouble startingSoc(Source source) {
        return trueSocs.stream()
                .filter(setting -> names(setting, source))
                .findFirst()
                .or(() -> trueSocs.stream()
                        .filter(setting -> !setting.contains("="))
                        .findFirst())
                .map(setting -> Values.fraction(setting.substring(setting.lastIndexOf('=') + 1), "--true-soc"))
                .orElseGet(() -> source.run()
                        .map(run -> RunSettings.known(run.trueSoc()))
                        .orElse(OptionalDouble.of(1)));
    }

    private static boolean names(String setting, Source source) {
        String name = setting.substring(0, Math.max(0, setting.lastIndexOf('=')));
        return Stream.of(
                        source.name(),
                        source.given().toString(),
                        String.valueOf(source.given().getFileName()))
                .anyMatch(name::equals);
    }
}
