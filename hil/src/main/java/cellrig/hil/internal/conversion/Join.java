package cellrig.hil.internal.conversion;

import cellrig.formats.Location;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingColumn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The parts of one test, put in order and checked against each other before anything is written. */
final class Join {
    private final List<Part> parts;
    private final List<Seam> seams = new ArrayList<>();
    private final BdfColumns columns;
    private final List<String> notes = new ArrayList<>();

    /** @throws BadInputException if they overlap, or cannot be of one cell */
    Join(List<Part> given) {
        parts = given.stream().allMatch(Part::isDated)
                ? given.stream()
                        .sorted(Comparator.comparingDouble(Part::startUnixS).thenComparingDouble(Part::endUnixS))
                        .toList()
                : given;
        if (!parts.equals(given)) {
            notes.add("the parts were put in the order of their dates");
        }
        columns = parts.stream().map(Part::columns).reduce(BdfColumns::and).orElseThrow();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            part.notes().forEach(text -> note(part, text));
            noteMissingColumns(part);
            if (i > 0) {
                Seam seam = new Seam(parts.get(i - 1), part);
                checkAgainstEarlier(seam, parts.subList(0, i));
                seam.note().ifPresent(text -> note(part, text));
                if (seam.cyclesRestart()) {
                    note(part, "its cycle numbers start again, so it is taken to begin a new cycle");
                }
                VoltageContinuity.check(seam).ifPresent(text -> note(part, text));
                seams.add(seam);
            }
        }
    }

    /** Reads each part a second time. */
    Written write(Path file, Function<Path, Export> opener) {
        Map<RecordingColumn, JoinedCounter> counters = new EnumMap<>(RecordingColumn.class);
        JoinedCounter.COLUMNS.stream()
                .filter(columns.measured()::contains)
                .forEach(column -> counters.put(column, new JoinedCounter(column, parts.get(0))));
        return BdfWriter.fill(file, columns, writer -> {
                    double shiftS = 0;
                    for (int i = 0; i < parts.size(); i++) {
                        Part part = parts.get(i);
                        if (i > 0) {
                            Seam seam = seams.get(i - 1);
                            shiftS += seam.before().last().timeS()
                                    + seam.gapS()
                                    - part.first().timeS();
                            writer.cross(seam);
                            counters.values()
                                    .forEach(counter -> counter.cross(seam).ifPresent(text -> note(part, text)));
                        }
                        try (Export export = opener.apply(part.path())) {
                            copy(part, export, shiftS, counters, writer);
                        }
                    }
                })
                .written(parts.stream().map(Part::path).toList(), notes);
    }

    private static void copy(
            Part part, Export export, double shiftS, Map<RecordingColumn, JoinedCounter> counters, BdfWriter writer)
            throws IOException {
        double lastS = Double.NaN;
        for (BdfRow row; (row = export.next()) != null; ) {
            writer.write(continued(row, shiftS, counters));
            lastS = row.timeS();
        }
        if (lastS != part.last().timeS()) {
            throw part.location()
                    .error(
                            "the file changed while it was read",
                            "Wait until the cycler has finished it, or join a copy.");
        }
    }

    private static BdfRow continued(BdfRow row, double shiftS, Map<RecordingColumn, JoinedCounter> counters) {
        RecordedRow values = RecordedRow.of(column -> {
            JoinedCounter counter = counters.get(column);
            return counter != null
                    ? counter.at(row)
                    : column.of(row.values()) + (column == RecordingColumn.TIME ? shiftS : 0);
        });
        return new BdfRow(values, row.unixS(), row.cycle(), row.step(), row.stepId());
    }

    /** What two neighbours alone cannot show. */
    private void checkAgainstEarlier(Seam seam, List<Part> earlier) {
        Part part = seam.after();
        if (part.isDated() && !seam.before().isDated()) {
            // A seam refuses dates that go back, though undated parts lie between.
            earlier.stream().filter(Part::isDated).forEach(dated -> new Seam(dated, part));
        }
        if (seam.isTimed()) {
            return;
        }
        Part first = earlier.get(0);
        double leadS = first.first().timeS() - part.last().timeS();
        if (!Seam.startsAfresh(first) && leadS >= 0 && leadS <= 2 * seam.intervalS()) {
            throw Seam.overlap(first, part);
        }
        earlier.stream()
                .filter(part::opensLike)
                .findFirst()
                .ifPresent(twin -> note(
                        part,
                        "its first rows are the same as those of " + twin
                                + ", so it may be another export of the same rows"));
    }

    private void noteMissingColumns(Part part) {
        List<String> filled =
                JoinedCounter.COLUMNS.stream().map(RecordingColumn::label).toList();
        columns.labels().stream()
                .filter(label -> !part.columns().labels().contains(label))
                .collect(Collectors.partitioningBy(
                        filled::contains, Collectors.mapping(Location::quote, Collectors.toList())))
                .forEach((isFilled, labels) -> {
                    if (!labels.isEmpty()) {
                        note(
                                part,
                                "it has no " + String.join(" or ", labels)
                                        + (isFilled
                                                ? ", so its current is added up there"
                                                : ", so its rows are empty there"));
                    }
                });
        if (!part.isDated() && parts.stream().anyMatch(Part::isDated)) {
            note(part, "it has no dates, so the parts are in the order given");
        }
    }

    private void note(Part part, String text) {
        notes.add(part + ": " + text);
    }
}
