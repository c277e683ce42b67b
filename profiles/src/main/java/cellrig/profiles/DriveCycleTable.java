package cellrig.profiles;

import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.TableReader;
import cellrig.formats.Unit;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** The rows of a drive cycle, as they were written in a table file or a YAML list. */
final class DriveCycleTable {
    private static final int MOST_ROWS = 1_000_000;

    private final Unit unit;
    private final DoubleStream.Builder instants = DoubleStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private double lastTimeS = Double.NEGATIVE_INFINITY;
    private int rows;

    private DriveCycleTable(Unit unit) {
        this.unit = unit;
    }

    /** Rows of {@code [second, value]}. */
    static DriveCycleTable ofPoints(YamlValue list, YamlValue unit) {
        DriveCycleTable table = new DriveCycleTable(LoadColumns.playableUnit(unit));
        list.items().forEach(row -> table.add(cell(row, 0), table.unit.toBase(cell(row, 1)), row.location()));
        return table;
    }

    /** Rows of {@code [seconds that it lasts, value]}. */
    static DriveCycleTable ofSegments(YamlValue list, YamlValue unit) {
        DriveCycleTable table = new DriveCycleTable(LoadColumns.playableUnit(unit));
        list.items().forEach(row -> table.addSegment(cell(row, 0), table.unit.toBase(cell(row, 1)), row.location()));
        return table;
    }

    /** A file with a time column and a value column. {@code warn} hears what is left out of it. */
    static DriveCycleTable ofFile(InputFile file, Optional<YamlMap> settings, Consumer<String> warn) {
        Optional<YamlValue> sheet = settings.flatMap(map -> map.optional("sheet"));
        // Holding the text keeps the run's copy the same as what was played. That of a workbook is text, under its old
        // name.
        Optional<String> sheets = file.holdTable(sheet.map(YamlValue::text), LoadColumns::couldBeHeader);
        if (sheet.isPresent() && !file.isWorkbook() && !file.name().matches("(?is).*\\.xls[xm]?")) {
            warn.accept(sheet.get().location() + ": " + file.name() + " is no workbook. Remove 'sheet'");
        }
        String remedy = sheet.isEmpty() ? ". Choose another with 'sheet' beside 'play'" : "";
        sheets.ifPresent(note -> warn.accept(file.location() + ": " + note + remedy));
        try (TableReader reader = TableReader.open(file, LoadColumns::isHeader)) {
            LoadColumns columns = new LoadColumns(reader.headings(), settings, file.location());
            DriveCycleTable table = new DriveCycleTable(columns.valueUnit());
            boolean more = reader.next();
            Unit timeUnit = columns.timeUnit(reader.text(columns.time()));
            boolean durations = columns.hasDurations();
            for (; more; more = reader.next()) {
                double seconds = reader.value(columns.time(), timeUnit);
                double value = reader.value(columns.value(), table.unit);
                if (durations) {
                    table.addSegment(seconds, value, reader.location());
                } else {
                    table.add(seconds, value, reader.location());
                }
            }
            columns.warnings(table.unit).forEach(warning -> warn.accept(file.location() + ": " + warning));
            reader.notes().forEach(note -> warn.accept(file.location() + ": " + note));
            return table;
        }
    }

    Dimension dimension() {
        return unit.dimension();
    }

    /** Call this once. Time is counted from the first row. */
    Waveform toWaveform(Waveform.Shape shape, double sign, Scale scale, Location where) {
        double[] seconds = instants.build().toArray();
        long[] timesMs = Arrays.stream(seconds)
                .mapToLong(time -> Math.round(1000 * (time - seconds[0])))
                .toArray();
        long lengthMs = rows == 0 ? 0 : timesMs[rows - 1];
        if (lengthMs < scale.periodMs() || lengthMs > Step.LONGEST_MS) {
            throw where.error(
                    "the table lasts less than a tick, or more than a year",
                    "Give at least two rows; the last one marks the end.");
        }
        if (2 * lengthMs < (Arrays.stream(timesMs).distinct().count() - 1) * scale.periodMs()) {
            throw where.error(
                    "the rows are much closer than the tick of " + scale.period() + ", so most would be skipped",
                    "Resample the table to the tick, or set a shorter 'period' in the rig file.");
        }
        return new Waveform(timesMs, values.build().map(value -> sign * value).toArray(), shape);
    }

    private void addSegment(double seconds, double value, Location where) {
        if (seconds < 0) {
            throw where.error("the duration is negative", "Give how long the row lasts.");
        }
        double startS = rows == 0 ? 0 : lastTimeS;
        add(startS, value, where);
        add(startS + seconds, value, where);
    }

    private void add(double timeS, double value, Location where) {
        if (Double.isNaN(timeS) || Double.isNaN(value)) {
            throw where.error("the row lacks its time or its value", "Fill it in, or remove the row.");
        }
        if (timeS < lastTimeS) {
            throw where.error("time goes back", "Give each row's time since the start, in rising order.");
        }
        if (dimension() == Dimension.SPEED && value < 0) {
            throw where.error("the speed is negative", "Give speeds of zero or more.");
        }
        if (++rows > MOST_ROWS) {
            throw where.error("the table has more than a million rows", "Split it, or use 'repeat'.");
        }
        lastTimeS = timeS;
        instants.add(timeS);
        values.add(value);
    }

    private static double cell(YamlValue row, int index) {
        if (row.items().size() != 2) {
            throw row.location().error("expected two numbers in this row", "Write it like [10, 2.5].");
        }
        return row.items().get(index).number();
    }
}
