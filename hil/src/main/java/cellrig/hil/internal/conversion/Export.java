package cellrig.hil.internal.conversion;

import cellrig.formats.ColumnChoices;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.hil.internal.recordings.Plausibility;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One file's rows, checked on the way. */
final class Export implements AutoCloseable {
    private final RecordingReader reader;
    private final BdfColumns columns;
    private final Plausibility plausibility;
    private final Runnable eachRow;

    /** {@code eachRow} may throw to stop the work. */
    Export(Path path, Optional<String> sheet, ColumnChoices choices, Runnable eachRow) {
        InputFile file = InputFile.of(path).withSheet(sheet);
        reader = RecordingReader.open(file, choices);
        columns = BdfColumns.of(reader);
        plausibility = new Plausibility(Range.ALL, file.location());
        this.eachRow = eachRow;
    }

    BdfColumns columns() {
        return columns;
    }

    /** The next row, or null after the last. */
    @Nullable
    BdfRow next() {
        RecordedRow row = reader.next();
        if (row == null) {
            plausibility.require();
            return null;
        }
        eachRow.run();
        plausibility.add(row);
        return new BdfRow(
                row,
                columns.date() ? reader.unixTimeS() : Double.NaN,
                columns.cycle() ? reader.cycle() : Double.NaN,
                columns.step() ? reader.step() : Double.NaN,
                columns.step() ? reader.stepId() : Double.NaN);
    }

    List<String> notes() {
        return reader.notes();
    }

    @Override
    public void close() {
        reader.close();
    }
}
