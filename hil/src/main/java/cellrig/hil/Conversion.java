package cellrig.hil;

import cellrig.formats.BadInputException;
import cellrig.formats.ColumnChoices;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingColumn;
import cellrig.formats.RecordingReader;
import cellrig.formats.TableWriter;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.internal.recordings.Plausibility;
import cellrig.hil.loop.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Turns a cycler's export into the Battery Data Format, as {@code cellrig convert} does. The rows are streamed.
 *
 * <pre>{@code
 * List<String> notes = Conversion.of(Path.of("export.xlsx")).run(Path.of("test.bdf.csv")).notes();
 * }</pre>
 *
 * <p>One thread at a time may use it.
 */
public final class Conversion {
    /** Enough for a coin cell's microamperes. */
    private static final int DECIMALS = 9;

    private final Path source;
    private final List<String> columns = new ArrayList<>();

    /** What was written, to compare with the cycler's own figures. It never changes. */
    public static final class Result {
        private final long rows;
        private final double durationS;
        private final double netAh;
        private final List<String> notes;

        private Result(Sums sums, List<String> notes) {
            rows = sums.rows;
            durationS = sums.lastS - sums.firstS;
            netAh = sums.netAh;
            this.notes = List.copyOf(notes);
        }

        public long rows() {
            return rows;
        }

        public double durationS() {
            return durationS;
        }

        /** What the current adds up to. Positive is a charge. */
        public double netAh() {
            return netAh;
        }

        /** What was assumed or repaired. */
        public List<String> notes() {
            return notes;
        }
    }

    private static final class Sums {
        private long rows;
        private double firstS = Double.NaN;
        private double lastS = Double.NaN;
        private double netAh;

        void add(RecordedRow row) {
            double movedAh = row.currentA() * (row.timeS() - lastS) / 3600;
            netAh += Double.isNaN(movedAh) ? 0 : movedAh;
            firstS = rows == 0 ? row.timeS() : firstS;
            lastS = row.timeS();
            rows++;
        }
    }

    private Conversion(Path source) {
        this.source = source;
    }

    /** A text or xlsx export, or BDF. Its kind is told by its content. */
    public static Conversion of(Path source) {
        return new Conversion(source);
    }

    /** As {@link Recordings#columns}. */
    public Conversion columns(String... entries) {
        columns.addAll(List.of(entries));
        return this;
    }

    /**
     * Writes a new file, gzipped if its name ends in {@code .gz}.
     *
     * @throws BadInputException if the file exists, or the export is wrong; no part of a file is left behind
     */
    public Result run(Path file) {
        if (Files.exists(file)) {
            throw Location.of(file.toString())
                    .error("the file exists already", "Remove it, or choose another with --out.");
        }
        Sums sums = new Sums();
        try (RecordingReader reader = RecordingReader.open(InputFile.of(source), ColumnChoices.parse(columns))) {
            OutputFiles.writeChosen(
                    file, out -> copy(reader, sums, file.toString().endsWith(".gz") ? new GZIPOutputStream(out) : out));
            return new Result(sums, reader.notes());
        }
    }

    private void copy(RecordingReader reader, Sums sums, OutputStream out) throws IOException {
        Plausibility plausibility =
                new Plausibility(Range.ALL, InputFile.of(source).location());
        List<RecordingColumn> present =
                Stream.of(RecordingColumn.values()).filter(reader::has).toList();
        try (TableWriter writer = new TableWriter(out)) {
            present.forEach(column -> writer.text(column.label()));
            writer.endRow();
            for (RecordedRow row; (row = reader.next()) != null; ) {
                plausibility.add(row);
                sums.add(row);
                for (RecordingColumn column : present) {
                    writer.number(column.of(row), column == RecordingColumn.TIME ? Sample.DECIMALS : DECIMALS);
                }
                writer.endRow();
            }
        }
        plausibility.require();
    }
}
