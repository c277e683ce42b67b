package cellrig.profiles;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.formats.TableReader;
import cellrig.formats.Unit;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows of a drive cycle, as they were written in a table file or a YAML list. */
final class DriveCycleTable {
    private static final int MOST_ROWS = 1_000_000;
    private static final List<Dimension> PLAYABLE =
            List.of(Dimension.CURRENT, Dimension.C_RATE, Dimension.POWER, Dimension.SPEED);
    private static final String DURATION_NAMES = "(step )?(duration|length)|dt";
    private static final String TIME_NAMES = "(test )?time|t|" + DURATION_NAMES;
    private static final Unit SECONDS = Unit.named("s").orElseThrow();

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
        DriveCycleTable table = new DriveCycleTable(unitOf(unit));
        list.items().forEach(row -> table.add(cell(row, 0), table.unit.toBase(cell(row, 1)), row.location()));
        return table;
    }

    /** Rows of {@code [seconds that it lasts, value]}. */
    static DriveCycleTable ofSegments(YamlValue list, YamlValue unit) {
        DriveCycleTable table = new DriveCycleTable(unitOf(unit));
        list.items().forEach(row -> table.addSegment(cell(row, 0), table.unit.toBase(cell(row, 1)), row.location()));
        return table;
    }

    /** A file with a time column and a value column. {@code settings} may give the {@code column} and its {@code unit}. */
    static DriveCycleTable ofFile(InputFile file, Optional<YamlMap> settings) {
        // Holding the text keeps the run's copy the same as what was played.
        file.text();
        try (TableReader reader = TableReader.open(file, DriveCycleTable::isHeader)) {
            List<ColumnLabel> labels = reader.labels();
            int time = timeColumn(labels);
            int column = settings.flatMap(map -> map.optional("column"))
                    .map(name -> namedColumn(reader, name))
                    .orElseGet(() -> valueColumn(reader, time, file.location()));
            DriveCycleTable table = new DriveCycleTable(
                    unitOf(labels.get(column), settings.flatMap(map -> map.optional("unit")), file.location()));
            Unit timeUnit = timeUnit(labels.get(time), file.location());
            boolean durations = labels.get(time).name().matches(DURATION_NAMES);
            while (reader.next()) {
                double seconds = reader.value(time, timeUnit);
                double value = reader.value(column, table.unit);
                if (durations) {
                    table.addSegment(seconds, value, reader.location());
                } else {
                    table.add(seconds, value, reader.location());
                }
            }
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

    /** Whether these cells name a time and something to play. */
    private static boolean isHeader(List<String> cells) {
        List<String> names =
                cells.stream().map(cell -> ColumnLabel.parse(cell).name()).toList();
        return names.stream().anyMatch(name -> name.matches(TIME_NAMES))
                && names.stream().anyMatch(name -> name.matches("current|power|speed|c.?rate|[ipv]"));
    }

    private static int timeColumn(List<ColumnLabel> labels) {
        return IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).name().matches(TIME_NAMES)
                        || labels.get(i)
                                .knownUnit()
                                .filter(unit -> unit.dimension() == Dimension.TIME)
                                .isPresent())
                .findFirst()
                .orElse(0);
    }

    private static Unit timeUnit(ColumnLabel label, Location where) {
        if (label.name().isEmpty() || label.unit().matches("(?i)h+:m+:s+(\\.\\w+)?")) {
            return SECONDS;
        }
        return label.knownUnit()
                .or(() -> Unit.named(label.name()))
                .filter(unit -> unit.dimension() == Dimension.TIME)
                .orElseThrow(() -> where.error("the time column has no known unit", "Name it like 'Time / s'."));
    }

    private static int namedColumn(TableReader reader, YamlValue name) {
        return IntStream.range(0, reader.headings().size())
                .filter(i -> reader.headings().get(i).equalsIgnoreCase(name.text())
                        || reader.labels().get(i).name().equalsIgnoreCase(name.text()))
                .findFirst()
                .orElseThrow(() -> name.location()
                        .error(
                                "the table has no column " + Location.quote(name.text()),
                                Spelling.remedy(name.text(), reader.headings())));
    }

    private static int valueColumn(TableReader reader, int time, Location where) {
        List<ColumnLabel> labels = reader.labels();
        int[] playable = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i)
                        .knownUnit()
                        .filter(unit -> PLAYABLE.contains(unit.dimension()))
                        .isPresent())
                .toArray();
        if (playable.length == 1) {
            return playable[0];
        }
        if (labels.size() == 2) {
            return 1 - time;
        }
        throw where.error(
                "it is not clear which column to play", "Name its heading beside 'play', like 'column: Current / A'.");
    }

    private static Unit unitOf(ColumnLabel label, Optional<YamlValue> declared, Location where) {
        Optional<Unit> inHeader = label.knownUnit()
                .or(() -> Unit.named(label.name()))
                .filter(unit -> PLAYABLE.contains(unit.dimension()));
        Optional<Unit> stated = declared.map(DriveCycleTable::unitOf);
        if (inHeader.isPresent() && stated.isPresent() && !inHeader.equals(stated)) {
            throw declared.orElseThrow()
                    .location()
                    .error("the table's header gives another unit", "Remove 'unit', or correct the header.");
        }
        return stated.or(() -> inHeader)
                .orElseThrow(() -> where.error(
                        "the values have no unit of current, C-rate, power or speed",
                        "Name the column like 'Current / A', or add 'unit: A' beside 'play'."));
    }

    private static Unit unitOf(YamlValue value) {
        return Unit.named(value.text())
                .filter(unit -> PLAYABLE.contains(unit.dimension()))
                .orElseThrow(() -> value.location()
                        .error(
                                Location.quote(value.text()) + " cannot be played",
                                "Write A, mA, C, W, kW, km/h, mph or m/s."));
    }
}
