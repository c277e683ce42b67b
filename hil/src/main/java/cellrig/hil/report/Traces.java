package cellrig.hil.report;

import cellrig.formats.InputFile;
import cellrig.formats.TableReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The columns of a run's CSV file, and any computed from them, thinned for charts. */
final class Traces {
    private final List<String> labels;
    private final Thinner thinner;

    /** The difference of two columns. It must be taken before thinning, which keeps different rows of each. */
    record Difference(String label, String of, String minus) {}

    private Traces(List<String> labels) {
        this.labels = labels;
        thinner = new Thinner(labels.size());
    }

    static Traces read(Path file, List<Difference> wanted) {
        if (!hasRows(file)) {
            return new Traces(List.of());
        }
        try (TableReader table = TableReader.open(InputFile.of(file))) {
            List<String> headings = table.headings();
            List<Difference> differences = wanted.stream()
                    .filter(one -> headings.contains(one.of()) && headings.contains(one.minus()))
                    .toList();
            int[] of = differences.stream()
                    .mapToInt(one -> headings.indexOf(one.of()))
                    .toArray();
            int[] minus = differences.stream()
                    .mapToInt(one -> headings.indexOf(one.minus()))
                    .toArray();
            Traces traces = new Traces(
                    Stream.concat(headings.stream(), differences.stream().map(Difference::label))
                            .toList());
            double[] row = new double[traces.labels.size()];
            while (table.next() && !table.isTornLastRow()) {
                for (int i = 0; i < row.length; i++) {
                    int extra = i - headings.size();
                    row[i] = extra < 0 ? table.number(i) : row[of[extra]] - row[minus[extra]];
                }
                traces.thinner.add(row[0], row);
            }
            return traces;
        }
    }

    List<String> labels() {
        return labels;
    }

    Chart chart(String title, String yLabel) {
        return Chart.overTime(title, yLabel, "run", thinner.x());
    }

    /** No values if there is no such column. */
    double[] column(String label, double factor) {
        return labels.contains(label)
                ? Arrays.stream(thinner.column(labels.indexOf(label)))
                        .map(value -> factor * value)
                        .toArray()
                : new double[0];
    }

    /** A run that never ticked leaves only a header, and one with no reference and no estimator only times. */
    private static boolean hasRows(Path file) {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.skip(1).limit(200).anyMatch(line -> line.matches("[^,]+,.*\\d.*"));
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }
}
