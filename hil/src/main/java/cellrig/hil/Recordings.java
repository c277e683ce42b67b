package cellrig.hil;

import cellrig.estimators.Recording;
import cellrig.estimators.model.CellModel;
import cellrig.formats.BadInputException;
import cellrig.formats.ColumnChoices;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.internal.arguments.Arguments;
import cellrig.hil.internal.recordings.LoadedRecording;
import cellrig.hil.internal.recordings.RecordingLoader;
import cellrig.hil.internal.recordings.RecordingSource;
import cellrig.rigs.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;

/**
 * Recordings of one cell, and what must be known to read them. Their reference depends on the cell, so they are read
 * anew by each {@link CellFitting}, {@link ModelTraining} or {@link Scoring} that takes them, on all cores.
 *
 * <pre>{@code
 * Recordings cold = Recordings.of(Path.of("exports/cold")).temperatureC(0).trueSoc("half.csv", 0.5);
 * }</pre>
 *
 * <p>One thread sets it up. After that, any number may use it at once.
 */
public final class Recordings {
    private static final double ROOM_C = 25;

    private final List<Path> paths;
    private final List<String> columns = new ArrayList<>();

    /** As {@code [FILE=]SOC}. The first that fits counts, and one that names a file comes before one that does not. */
    private final List<String> trueSocs = new ArrayList<>();

    private DoubleSupplier temperatureC = () -> ROOM_C;
    private OptionalInt series = OptionalInt.empty();

    private Recordings(List<Path> paths) {
        if (paths.isEmpty()) {
            throw Location.of("FILES").error("no recording is given", "Give at least one file or folder.");
        }
        this.paths = paths;
    }

    /** BDF files, cyclers' exports, runs' folders, or folders that hold them. */
    public static Recordings of(Path... paths) {
        return of(List.of(paths));
    }

    public static Recordings of(List<Path> paths) {
        return new Recordings(List.copyOf(paths));
    }

    /** Names columns as {@code --columns} does, one to an entry: {@code "time=Clock:s", "current=3:mA"}. */
    public Recordings columns(String... entries) {
        columns.addAll(List.of(entries));
        return this;
    }

    /** The state of charge at the start of each. The default is what a run's folder says, else 1. */
    public Recordings trueSoc(double soc) {
        trueSocs.add(0, Double.toString(Arguments.fraction(soc, "--true-soc")));
        return this;
    }

    /** The state of charge at the start of one, which is named by its file or its run's folder. */
    public Recordings trueSoc(String recording, double soc) {
        trueSocs.add(0, recording + "=" + Arguments.fraction(soc, "--true-soc"));
        return this;
    }

    /** Both of those as {@code --true-soc} takes them: {@code "90%", "half.csv=0.5"}. */
    public Recordings trueSocs(String... entries) {
        trueSocs.addAll(0, List.of(entries));
        return this;
    }

    /** The temperature of those that give none. The default is 25. */
    public Recordings temperatureC(double celsius) {
        Arguments.finite(celsius, "--temperature");
        temperatureC = () -> celsius;
        return this;
    }

    /** The same as {@code --temperature} takes it: {@code "25 °C"}. */
    public Recordings temperature(String text) {
        temperatureC = () -> Quantity.celsius(text, Location.of("--temperature"));
        return this;
    }

    /** How many cells were in series. The default is what a run's folder says, else 1. */
    public Recordings series(int cells) {
        series = OptionalInt.of(Arguments.series(cells));
        return this;
    }

    /**
     * Reads them into memory, for analysis of your own. {@code progress} hears what was assumed or repaired.
     *
     * @throws BadInputException if one cannot be read, or cannot be of this cell
     */
    public List<Recording> load(Cell cell, Progress progress) {
        return LoadedRecording.recordings(read(cell, progress));
    }

    /** The same, for a built-in cell or a cell file. */
    public List<Recording> load(String cell, Progress progress) {
        return load(Arguments.cell(cell), progress);
    }

    List<LoadedRecording> read(Cell cell, Progress progress) {
        return read(cell.model(), Optional.of(cell.voltageV()), progress);
    }

    /** {@code cutOffV} is one cell's, if it is known. */
    List<LoadedRecording> read(CellModel cell, Optional<Range> cutOffV, Progress progress) {
        List<RecordingSource> sources =
                paths.stream().flatMap(RecordingSource::find).toList();
        for (String entry : trueSocs) {
            if (entry.contains("=") && sources.stream().noneMatch(source -> names(entry, source))) {
                throw Location.of("--true-soc")
                        .error(
                                Location.quote(entry) + " names none of the recordings",
                                "Spell the file as it is given.");
            }
        }
        RecordingLoader loader = new RecordingLoader(cell, cutOffV, progress::note);
        return sources.parallelStream()
                .map(source -> loader.load(source, statedOf(source)))
                .toList();
    }

    private RecordingLoader.Stated statedOf(RecordingSource source) {
        return new RecordingLoader.Stated(
                ColumnChoices.parse(columns),
                series.orElse(source.run().map(RunSettings::series).orElse(1)),
                trueSocOf(source),
                temperatureC);
    }

    private OptionalDouble trueSocOf(RecordingSource source) {
        return trueSocs.stream()
                .filter(entry -> names(entry, source))
                .findFirst()
                .or(() ->
                        trueSocs.stream().filter(entry -> !entry.contains("=")).findFirst())
                .map(entry -> OptionalDouble.of(
                        Quantity.fraction(entry.substring(entry.lastIndexOf('=') + 1), Location.of("--true-soc"))))
                .orElseGet(() -> source.run()
                        .map(run -> RunSettings.known(run.trueSoc()))
                        .orElse(OptionalDouble.of(1)));
    }

    private static boolean names(String entry, RecordingSource source) {
        return source.isCalled(entry.substring(0, Math.max(0, entry.lastIndexOf('='))));
    }
}
