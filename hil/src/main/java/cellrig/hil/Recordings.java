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
import cellrig.hil.internal.estimation.CellFacts;
import cellrig.hil.internal.recordings.LoadedRecording;
import cellrig.hil.internal.recordings.PerFile;
import cellrig.hil.internal.recordings.RecordingLoader;
import cellrig.hil.internal.recordings.RecordingSource;
import cellrig.rigs.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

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
    private final PerFile columns = new PerFile("--columns");
    private final PerFile sheets = new PerFile("--sheet");
    private final PerFile trueSocs = new PerFile("--true-soc");
    private final PerFile trueCapacities = new PerFile("--true-capacity");
    private final PerFile temperatures = new PerFile("--temperature");
    private OptionalInt series = OptionalInt.empty();
    private OptionalInt parallel = OptionalInt.empty();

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
        return columnsOf("", entries);
    }

    /** The columns of one, which is named by its file. They add to those of all, and replace those of the same role. */
    public Recordings columnsOf(String recording, String... entries) {
        Stream.of(entries).forEach(entry -> columns.put(recording, entry));
        return this;
    }

    /** The sheet to read of each workbook, by name or by number from 1. Sheets that continue its record are read too. */
    public Recordings sheet(String nameOrNumber) {
        return sheetOf("", nameOrNumber);
    }

    /** The sheet of one, which is named by its file. */
    public Recordings sheetOf(String recording, String nameOrNumber) {
        sheets.put(recording, nameOrNumber);
        return this;
    }

    /**
     * The state of charge at the start of each. The default is what a run's folder says, or what counting back from a
     * full charge gives. Failing both it is 1, unless the recording plainly starts lower: then it has no reference.
     */
    public Recordings trueSoc(double soc) {
        trueSocs.add(Double.toString(Arguments.fraction(soc, "--true-soc")));
        return this;
    }

    /** The state of charge at the start of one, which is named by its file or its run's folder. */
    public Recordings trueSoc(String recording, double soc) {
        trueSocs.add(recording + "=" + Arguments.fraction(soc, "--true-soc"));
        return this;
    }

    /** Both of those as {@code --true-soc} takes them: {@code "90%", "half.csv=0.5"}. */
    public Recordings trueSocs(String... entries) {
        trueSocs.add(entries);
        return this;
    }

    /** The real capacity of an aged or sister cell. The default is what a run's folder says, else the cell file's. */
    public Recordings trueCapacityAh(double capacityAh) {
        return trueCapacities(Arguments.positive(capacityAh, "--true-capacity") + " Ah");
    }

    /** The real capacity of the cell in one. */
    public Recordings trueCapacityAh(String recording, double capacityAh) {
        return trueCapacities(recording + "=" + Arguments.positive(capacityAh, "--true-capacity") + " Ah");
    }

    /** Both of those as {@code --true-capacity} takes them: {@code "2.5", "worn.csv=1922 mAh"}. */
    public Recordings trueCapacities(String... entries) {
        trueCapacities.add(entries);
        return this;
    }

    /** The temperature of those that give none. The default is 25. */
    public Recordings temperatureC(double celsius) {
        return temperature(Double.toString(Arguments.finite(celsius, "--temperature")));
    }

    /** The temperature of one that gives none. */
    public Recordings temperatureC(String recording, double celsius) {
        return temperature(recording + "=" + Arguments.finite(celsius, "--temperature"));
    }

    /** Either of those as {@code --temperature} takes it: {@code "25 °C"} or {@code "cold.csv=-10"}. */
    public Recordings temperature(String text) {
        temperatures.add(text);
        return this;
    }

    /** How many cells were in series. The default is what a run's folder says, else 1. */
    public Recordings series(int cells) {
        series = OptionalInt.of(Arguments.series(cells));
        return this;
    }

    /** How many cells were in parallel. The default is what a run's folder says, else 1. */
    public Recordings parallel(int cells) {
        parallel = OptionalInt.of(Arguments.parallel(cells));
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
        List<RecordingSource> sources = RecordingSource.findAll(paths);

        Stream.of(columns, sheets, trueSocs, trueCapacities, temperatures)
                .forEach(option -> option.requireAllNamed(sources));
        List<LoadedRecording> loaded =
                new RecordingLoader(cell, cutOffV).load(sources, source -> statedOf(source, cell));
        LoadedRecording.notes(loaded).forEach(progress::note);
        return loaded;
    }

    private RecordingLoader.Stated statedOf(RecordingSource source, CellModel cell) {
        Optional<RunSettings> run = source.run();
        // Of two entries for a role, the later counts.
        List<String> named = new ArrayList<>(columns.fitting(source).toList());
        Collections.reverse(named);
        OptionalDouble capacityAh = trueCapacities.of(source, (text, option) -> Arguments.trueCapacityAh(text));
        capacityAh.ifPresent(stated -> Arguments.requireTrueCapacity(stated, cell));
        return new RecordingLoader.Stated(
                ColumnChoices.parse(named),
                sheets.fitting(source).findFirst(),
                new CellFacts(
                        series.orElse(run.map(RunSettings::series).orElse(1)),
                        parallel.orElse(run.map(RunSettings::parallel).orElse(1)),
                        RunSettings.known(trueSocs.of(source, Quantity::fraction)
                                .orElse(run.map(RunSettings::trueSoc).orElse(Double.NaN))),
                        RunSettings.known(capacityAh.orElse(
                                run.map(RunSettings::trueCapacityAh).orElse(Double.NaN)))),
                run.isEmpty(),
                () -> temperatures.of(source, Arguments::cellCelsius).orElse(ROOM_C),
                temperatures.names(source));
    }
}
