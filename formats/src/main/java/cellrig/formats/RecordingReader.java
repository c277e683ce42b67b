package cellrig.formats;

import cellrig.formats.internal.recording.ColumnMapping;
import cellrig.formats.internal.recording.ColumnRole;
import cellrig.formats.internal.recording.CurrentSignDetector;
import cellrig.formats.internal.recording.DateColumn;
import cellrig.formats.internal.recording.ElapsedTime;
import cellrig.formats.internal.recording.NetCounter;
import cellrig.formats.internal.recording.VendorFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a recording: BDF, a cycler's export, or any table whose columns can be told. It is detected by content. */
public final class RecordingReader implements AutoCloseable {
    private final TableReader table;
    private final ColumnMapping columns;
    private final Set<String> notes = new LinkedHashSet<>();
    private final ElapsedTime clock;
    private final DateColumn dates = new DateColumn();
    private double firstUnixS = Double.NaN;
    private final NetCounter charge;
    private final NetCounter energy;
    private CurrentSignDetector.Sign sign = CurrentSignDetector.Sign.KEPT;
    private double lastTimeS = Double.NaN;
    private String step = "";
    private String state = "";
    private int direction;

    private RecordingReader(TableReader table, ColumnChoices choices, Location where) {
        this.table = table;
        columns = new ColumnMapping(table, table.firstRow(), choices.overrides(), where, notes);
        clock = new ElapsedTime(columns.clock() == ColumnRole.STEP_TIME, notes);
        charge = new NetCounter(columns, NetCounter.Roles.CHARGE, notes);
        energy = new NetCounter(columns, NetCounter.Roles.ENERGY, notes);
        if (columns.count(ColumnRole.CELLS) > 1) {
            notes.add("it has the voltages of " + columns.count(ColumnRole.CELLS)
                    + " cells, so replay, fit and score need --series " + columns.count(ColumnRole.CELLS));
        }
    }

    public static RecordingReader open(InputFile file) {
        return open(file, ColumnChoices.NONE);
    }

    /** Unless the format or the user says how the current is signed, the file is first read through to find out. */
    public static RecordingReader open(InputFile file, ColumnChoices choices) {
        RecordingReader reader = unsigned(file, choices);
        Optional<Boolean> positiveCharges = choices.overrides().positiveCharges();
        if (positiveCharges.isPresent()) {
            reader.sign = positiveCharges.get() ? CurrentSignDetector.Sign.KEPT : CurrentSignDetector.Sign.REVERSED;
        } else if (!reader.columns.isBdf() || reader.columns.count(ColumnRole.STATE) > 0) {
            try (RecordingReader first = reader) {
                CurrentSignDetector detector = new CurrentSignDetector();
                for (RecordedRow row; (row = first.next()) != null; ) {
                    detector.add(row.voltageV(), row.currentA(), first.direction);
                    first.unixTimeS();
                }
                Set<String> found = new LinkedHashSet<>();
                CurrentSignDetector.Sign sign =
                        detector.conclude(first.columns.isOfKnownVendor(), file.location(), found);
                reader = unsigned(file, choices);
                reader.sign = sign;
                reader.firstUnixS = first.dates.firstUnixS();
                reader.notes.addAll(found);
            }
        }
        return reader;
    }

    /** The next row, or null after the last. */
    public @Nullable RecordedRow next() {
        if (!table.next()) {
            return null;
        }
        if (table.isTornLastRow()) {
            notes.add("the last row is cut short and was left out");
            return null;
        }
        boolean newStep = followSteps();
        double timeS = clock.timeS(clockReading(), newStep, table::location);
        double hours = (timeS - lastTimeS) / 3600;
        lastTimeS = timeS;
        double voltageV = columns.value(ColumnRole.VOLTAGE);
        double currentA = sign.apply(columns.value(ColumnRole.CURRENT), direction);
        boolean reversed = sign == CurrentSignDetector.Sign.REVERSED;
        return RecordedRow.of(column -> switch (column) {
            case TIME -> timeS;
            case VOLTAGE -> voltageV;
            case CURRENT -> currentA;
            case AMBIENT_TEMPERATURE -> columns.value(ColumnRole.AMBIENT);
            case SURFACE_TEMPERATURE -> columns.value(ColumnRole.TEMPERATURE);
            case NET_CAPACITY -> charge.total(currentA, hours, newStep, reversed);
            case NET_ENERGY -> energy.total(currentA * voltageV, hours, newStep, reversed);
            case MIN_CELL_VOLTAGE -> extremeCellV(ColumnRole.MIN_CELL, -1);
            case MAX_CELL_VOLTAGE -> extremeCellV(ColumnRole.MAX_CELL, 1);
            case BMS_SOC -> columns.value(ColumnRole.BMS_SOC);
        });
    }

    /** Whether the rows can have a value for this column. */
    public boolean has(RecordingColumn column) {
        Stream<ColumnRole> sources = switch (column) {
            case TIME, VOLTAGE, CURRENT -> Stream.of(ColumnRole.VOLTAGE);
            case AMBIENT_TEMPERATURE -> Stream.of(ColumnRole.AMBIENT);
            case SURFACE_TEMPERATURE -> Stream.of(ColumnRole.TEMPERATURE);
            case NET_CAPACITY -> Stream.of(ColumnRole.NET_CAPACITY, ColumnRole.CHARGE_CAPACITY, ColumnRole.CAPACITY);
            case NET_ENERGY -> Stream.of(ColumnRole.NET_ENERGY, ColumnRole.CHARGE_ENERGY, ColumnRole.ENERGY);
            case MIN_CELL_VOLTAGE -> Stream.of(ColumnRole.MIN_CELL, ColumnRole.CELLS);
            case MAX_CELL_VOLTAGE -> Stream.of(ColumnRole.MAX_CELL, ColumnRole.CELLS);
            case BMS_SOC -> Stream.of(ColumnRole.BMS_SOC);
        };
        return sources.anyMatch(role -> columns.count(role) > 0);
    }

    /** The file's own number for the cycle of the latest row, or NaN. */
    public double cycle() {
        return count(ColumnRole.CYCLE);
    }

    /** The file's own number for the step of the latest row, or NaN. It may recur, as in a loop. */
    public double step() {
        return count(ColumnRole.STEP);
    }

    /** The date of the latest row in seconds since 1970, or NaN. A date without a zone is taken as UTC. */
    public double unixTimeS() {
        double seconds = dates.seconds(columns.text(ColumnRole.DATE));
        return Decimals.round(seconds + (Double.isNaN(firstUnixS) ? dates.firstUnixS() : firstUnixS), 6);
    }

    public boolean hasCycle() {
        return columns.count(ColumnRole.CYCLE) > 0;
    }

    public boolean hasStep() {
        return columns.count(ColumnRole.STEP) > 0;
    }

    public boolean hasUnixTime() {
        return columns.count(ColumnRole.DATE) > 0;
    }

    private double count(ColumnRole role) {
        String text = columns.text(role);
        return text.matches("\\d{1,9}([.,]0*)?") ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }

    /** What was assumed or repaired in the rows read so far. */
    public List<String> notes() {
        return Stream.concat(table.notes().stream(), notes.stream()).toList();
    }

    @Override
    public void close() {
        table.close();
    }

    private static RecordingReader unsigned(InputFile file, ColumnChoices choices) {
        TableReader table = TableReader.open(file, cells -> ColumnMapping.isHeader(cells, choices.overrides()));
        try {
            return new RecordingReader(table, choices, file.location());
        } catch (BadInputException e) {
            table.close();
            throw e;
        }
    }

    /** Gives whether this row begins a step. In a nested table, the step's own row has its state. */
    private boolean followSteps() {
        List<String> outer = table.outerCells();
        String nowStep = outer.isEmpty() ? columns.text(ColumnRole.STEP) : String.join(",", outer);
        String nowState = columns.text(ColumnRole.STATE);
        if (nowStep.equals(step) && nowState.equals(state)) {
            return false;
        }
        step = nowStep;
        state = nowState;
        direction = Stream.concat(Stream.of(state), outer.stream())
                .mapToInt(VendorFormat::direction)
                .filter(one -> one != 0)
                .findFirst()
                .orElse(0);
        return true;
    }

    /** The highest (1) or lowest (-1) of the column that states it and of the single cells' columns. */
    private double extremeCellV(ColumnRole stated, int side) {
        double extremeV = columns.value(stated);
        for (int i = 0; i < columns.count(ColumnRole.CELLS); i++) {
            double cellV = columns.value(ColumnRole.CELLS, i);
            extremeV = Double.isNaN(extremeV) || side * cellV > side * extremeV ? cellV : extremeV;
        }
        return extremeV;
    }

    private double clockReading() {
        ColumnRole role = columns.clock();
        double reading = columns.isDated() ? dates.seconds(columns.text(role)) : columns.value(role);
        if (Double.isNaN(reading)) {
            throw table.location().error("the row has no time that can be read", "Correct or remove the row.");
        }
        return reading;
    }
}
