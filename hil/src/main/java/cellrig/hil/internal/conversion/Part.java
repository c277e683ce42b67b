package cellrig.hil.internal.conversion;

import cellrig.formats.Location;
import cellrig.formats.RecordingColumn;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What joining needs to know of one file: its two ends and a few extremes, whatever its length. */
final class Part {
    private static final int OPENING_ROWS = 20;

    private final Path path;
    private final BdfColumns columns;
    private final List<BdfRow> opening = new ArrayList<>();
    private final List<String> notes;
    private BdfRow beforeLast;
    private BdfRow last;
    private double startUnixS = Double.NaN;
    private double endUnixS = Double.NaN;
    private double lastDatedS;
    private double firstCycle = Double.NaN;
    private double lastCycle = Double.NaN;
    private final Map<RecordingColumn, Double> firstCounts = new EnumMap<>(RecordingColumn.class);
    private final Map<RecordingColumn, Double> lastCounts = new EnumMap<>(RecordingColumn.class);
    private double largestA;

    /** Reads the export to its end. */
    Part(Path path, Export export) {
        this.path = path;
        columns = export.columns();
        BdfRow first = export.next();
        if (first == null) {
            throw Location.of(path.toString()).error("the file has no rows", "Leave it out.");
        }
        beforeLast = first;
        last = first;
        for (BdfRow row = first; row != null; row = export.next()) {
            add(row);
        }
        endUnixS += last.timeS() - lastDatedS;
        notes = export.notes();
    }

    private void add(BdfRow row) {
        if (opening.size() < OPENING_ROWS) {
            opening.add(row);
        }
        beforeLast = last;
        last = row;
        if (!Double.isNaN(row.unixS())) {
            startUnixS = Double.isNaN(startUnixS)
                    ? row.unixS() - (row.timeS() - opening.get(0).timeS())
                    : startUnixS;
            endUnixS = row.unixS();
            lastDatedS = row.timeS();
        }
        if (!Double.isNaN(row.cycle())) {
            firstCycle = Double.isNaN(firstCycle) ? row.cycle() : firstCycle;
            lastCycle = row.cycle();
        }
        for (RecordingColumn counter : JoinedCounter.COLUMNS) {
            double count = counter.of(row.values());
            if (!Double.isNaN(count)) {
                firstCounts.putIfAbsent(counter, count);
                lastCounts.put(counter, count);
            }
        }
        largestA = Math.abs(row.currentA()) > largestA ? Math.abs(row.currentA()) : largestA;
    }

    Path path() {
        return path;
    }

    Location location() {
        return Location.of(path.toString());
    }

    BdfColumns columns() {
        return columns;
    }

    List<String> notes() {
        return notes;
    }

    BdfRow first() {
        return opening.get(0);
    }

    /** The first, if there is no other. */
    BdfRow second() {
        return opening.get(Math.min(1, opening.size() - 1));
    }

    /** The last, if there is no other. */
    BdfRow beforeLast() {
        return beforeLast;
    }

    BdfRow last() {
        return last;
    }

    boolean isDated() {
        return !Double.isNaN(startUnixS);
    }

    double startUnixS() {
        return startUnixS;
    }

    double endUnixS() {
        return endUnixS;
    }

    double firstCycle() {
        return firstCycle;
    }

    double lastCycle() {
        return lastCycle;
    }

    /** NaN without that counter. */
    double firstCount(RecordingColumn counter) {
        return firstCounts.getOrDefault(counter, Double.NaN);
    }

    double lastCount(RecordingColumn counter) {
        return lastCounts.getOrDefault(counter, Double.NaN);
    }

    double largestA() {
        return largestA;
    }

    /** The longest time between two of its first rows, or between its last two. */
    double intervalS() {
        return IntStream.range(1, opening.size())
                .mapToDouble(i -> opening.get(i).timeS() - opening.get(i - 1).timeS())
                .reduce(last.timeS() - beforeLast.timeS(), Math::max);
    }

    /** Two exports of one test begin with the very same readings. Rows at a steady voltage prove nothing. */
    boolean opensLike(Part other) {
        int rows = Math.min(opening.size(), other.opening.size());
        return opening.stream()
                                .limit(rows)
                                .mapToDouble(BdfRow::voltageV)
                                .distinct()
                                .count()
                        > 2
                && IntStream.range(0, rows)
                        .allMatch(i ->
                                opening.get(i).timeS() == other.opening.get(i).timeS()
                                        && opening.get(i).voltageV()
                                                == other.opening.get(i).voltageV());
    }

    String dates() {
        return date(startUnixS) + " to " + date(endUnixS);
    }

    private static String date(double unixS) {
        return Instant.ofEpochSecond(Math.round(unixS))
                .toString()
                .replace('T', ' ')
                .replace("Z", "");
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
