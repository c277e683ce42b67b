package cellrig.formats;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams a recording in the Battery Data Format, with its preferred labels or its machine names. */
public final class RecordingReader implements AutoCloseable {
    private final TableReader table;
    private final Map<RecordingColumn, Source> sources = new EnumMap<>(RecordingColumn.class);
    private final Set<String> notes = new LinkedHashSet<>();
    private final Counter charge = new Counter("charge", notes);
    private final Counter energy = new Counter("energy", notes);
    private double lastTimeS = Double.NaN;

    private record Source(int index, Unit unit) {}

    private RecordingReader(TableReader table, Location where) {
        this.table = table;
        for (RecordingColumn column : RecordingColumn.values()) {
            find(table, column, where).ifPresent(source -> sources.put(column, source));
        }
    }

    public static RecordingReader open(InputFile file) {
        TableReader table = TableReader.open(file);
        try {
            return new RecordingReader(table, file.location());
        } catch (BadInputException e) {
            table.close();
            throw e;
        }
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
        double timeS = value(RecordingColumn.TIME);
        if (Double.isNaN(timeS)) {
            throw table.location().error("the row has no time", "Correct or remove the row.");
        }
        if (timeS < lastTimeS) {
            throw table.location()
                    .error(
                            "time goes back from " + lastTimeS + " s to " + timeS + " s",
                            "Sort the rows, or split the file there.");
        }
        double hours = (timeS - lastTimeS) / 3600;
        lastTimeS = timeS;
        double voltageV = value(RecordingColumn.VOLTAGE);
        double currentA = value(RecordingColumn.CURRENT);
        double surfaceC = value(RecordingColumn.SURFACE_TEMPERATURE);
        return new RecordedRow(
                timeS,
                voltageV,
                currentA,
                Double.isNaN(surfaceC) ? value(RecordingColumn.TEMPERATURE_T1) : surfaceC,
                value(RecordingColumn.AMBIENT_TEMPERATURE),
                charge.continued(value(RecordingColumn.NET_CAPACITY), currentA, hours),
                energy.continued(value(RecordingColumn.NET_ENERGY), currentA * voltageV, hours),
                value(RecordingColumn.MIN_CELL_VOLTAGE),
                value(RecordingColumn.MAX_CELL_VOLTAGE),
                value(RecordingColumn.BMS_SOC));
    }

    /** What was assumed or repaired in the rows read so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() {
        table.close();
    }

    private double value(RecordingColumn column) {
        Source source = sources.get(column);
        return source == null ? Double.NaN : table.value(source.index(), source.unit());
    }

    private static Optional<Source> find(TableReader table, RecordingColumn column, Location where) {
        ColumnLabel wanted = ColumnLabel.parse(column.label());
        Dimension dimension = wanted.knownUnit().orElseThrow().dimension();
        List<ColumnLabel> labels = table.labels();
        int[] matches = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).name().equals(wanted.name()))
                .toArray();
        if (matches.length > 1) {
            throw where.error("two columns are named '" + column.label() + "'", "Keep one of them.");
        }
        if (matches.length == 0 && column.isRequired()) {
            throw where.error(
                    "there is no column '" + column.label() + "' in "
                            + Location.quote(String.join(",", table.headings())),
                    "A recording needs the columns 'Test Time / s', 'Voltage / V' and 'Current / A'.");
        }
        return Arrays.stream(matches).boxed().findFirst().map(index -> {
            String spelling = labels.get(index).unit();
            Unit unit = Unit.named(
                            dimension == Dimension.TEMPERATURE
                                    ? spelling.replaceFirst("(?i)^\\W?(?=[cf]$)", "deg")
                                    : spelling)
                    .filter(known -> known.dimension() == dimension)
                    .orElseThrow(() -> where.error(
                            "the column " + Location.quote(table.headings().get(index)) + " has no known unit",
                            "Name it like '" + column.label() + "'."));
            return new Source(index, unit);
        });
    }
}
