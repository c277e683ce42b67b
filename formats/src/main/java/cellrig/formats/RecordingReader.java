package cellrig.formats;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a recording: BDF, a cycler's export, or any table whose columns can be told. It is detected by content. */
public final class RecordingReader implements AutoCloseable {
    private final TableReader table;
    private final Columns columns;
    private final Set<String> notes = new LinkedHashSet<>();
    private final TestClock clock;
    private final Dates dates = new Dates();
    private final NetFlow charge;
    private final NetFlow energy;
    private SignSurvey.Sign sign = SignSurvey.Sign.KEPT;
    private double lastTimeS = Double.NaN;
    private String step = "";
    private String state = "";
    private int direction;

    private RecordingReader(TableReader table, ColumnChoices choices, Location where) {
        this.table = table;
        columns = new Columns(table, choices, where, notes);
        clock = new TestClock(columns.clock() == Role.STEP_TIME, notes);
        charge = new NetFlow(columns, NetFlow.Kinds.CHARGE, notes);
        energy = new NetFlow(columns, NetFlow.Kinds.ENERGY, notes);
        if (columns.count(Role.CELLS) > 1) {
            notes.add("it has the voltages of " + columns.count(Role.CELLS)
                    + " cells, so replay, fit and score need --series " + columns.count(Role.CELLS));
        }
    }

    public static RecordingReader open(InputFile file) {
        return open(file, ColumnChoices.NONE);
    }

    /** Unless the format or the user says how the current is signed, the file is first read through to find out. */
    public static RecordingReader open(InputFile file, ColumnChoices choices) {
        RecordingReader reader = unsigned(file, choices);
        if (choices.positiveCharges().isPresent()) {
            reader.sign = choices.positiveCharges().get() ? SignSurvey.Sign.KEPT : SignSurvey.Sign.TURNED;
        } else if (!reader.columns.isBdf() || reader.columns.count(Role.STATE) > 0) {
            try (RecordingReader first = reader) {
                SignSurvey survey = new SignSurvey();
                for (RecordedRow row; (row = first.next()) != null; ) {
                    survey.add(row.voltageV(), row.currentA(), first.direction);
                }
                Set<String> found = new LinkedHashSet<>();
                SignSurvey.Sign sign = survey.conclude(first.columns.isOfKnownVendor(), file.location(), found);
                reader = unsigned(file, choices);
                reader.sign = sign;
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
        double timeS = clock.timeS(clockReading(), newStep, table);
        double hours = (timeS - lastTimeS) / 3600;
        lastTimeS = timeS;
        double voltageV = columns.value(Role.VOLTAGE);
        double currentA = sign.apply(columns.value(Role.CURRENT), direction);
        boolean turned = sign == SignSurvey.Sign.TURNED;
        double minCellV = columns.value(Role.MIN_CELL);
        double maxCellV = columns.value(Role.MAX_CELL);
        for (int i = 0; i < columns.count(Role.CELLS); i++) {
            double cellV = columns.value(Role.CELLS, i);
            minCellV = Double.isNaN(minCellV) || cellV < minCellV ? cellV : minCellV;
            maxCellV = Double.isNaN(maxCellV) || cellV > maxCellV ? cellV : maxCellV;
        }
        return new RecordedRow(
                timeS,
                voltageV,
                currentA,
                columns.value(Role.TEMPERATURE),
                columns.value(Role.AMBIENT),
                charge.total(currentA, hours, newStep, turned),
                energy.total(currentA * voltageV, hours, newStep, turned),
                minCellV,
                maxCellV,
                columns.value(Role.BMS_SOC));
    }

    /** Whether the rows can have a value for this column. */
    public boolean has(RecordingColumn column) {
        Stream<Role> sources = switch (column) {
            case TIME, VOLTAGE, CURRENT -> Stream.of(Role.VOLTAGE);
            case AMBIENT_TEMPERATURE -> Stream.of(Role.AMBIENT);
            case SURFACE_TEMPERATURE -> Stream.of(Role.TEMPERATURE);
            case NET_CAPACITY -> Stream.of(Role.NET_CAPACITY, Role.CHARGE_CAPACITY, Role.CAPACITY);
            case NET_ENERGY -> Stream.of(Role.NET_ENERGY, Role.CHARGE_ENERGY, Role.ENERGY);
            case MIN_CELL_VOLTAGE -> Stream.of(Role.MIN_CELL, Role.CELLS);
            case MAX_CELL_VOLTAGE -> Stream.of(Role.MAX_CELL, Role.CELLS);
            case BMS_SOC -> Stream.of(Role.BMS_SOC);
        };
        return sources.anyMatch(role -> columns.count(role) > 0);
    }

    /** What was assumed or repaired in the rows read so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() {
        table.close();
    }

    private static RecordingReader unsigned(InputFile file, ColumnChoices choices) {
        TableReader table = TableReader.open(file, cells -> Columns.isHeader(cells, choices));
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
        String nowStep = outer.isEmpty() ? columns.text(Role.STEP) : String.join(",", outer);
        String nowState = columns.text(Role.STATE);
        if (nowStep.equals(step) && nowState.equals(state)) {
            return false;
        }
        step = nowStep;
        state = nowState;
        direction = Stream.concat(Stream.of(state), outer.stream())
                .mapToInt(Vendor::direction)
                .filter(one -> one != 0)
                .findFirst()
                .orElse(0);
        return true;
    }

    private double clockReading() {
        Role role = columns.clock();
        double reading = columns.isDated() ? dates.seconds(columns.text(role)) : columns.value(role);
        if (Double.isNaN(reading)) {
            throw table.location().error("the row has no time that can be read", "Correct or remove the row.");
        }
        return reading;
    }
}
