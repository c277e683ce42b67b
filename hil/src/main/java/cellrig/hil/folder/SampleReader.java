package cellrig.hil.folder;

import static java.util.Objects.requireNonNull;

import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingColumn;
import cellrig.formats.TableReader;
import cellrig.hil.loop.Sample;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Reads back the samples that a run wrote, with cellrig's own columns. */
final class SampleReader {
    private SampleReader() {}

    static void read(Path file, Consumer<Sample> each) {
        try (TableReader table = TableReader.open(InputFile.of(file))) {
            Map<String, Integer> columns = new HashMap<>();
            table.headings().forEach(heading -> columns.put(heading, columns.size()));
            ToDoubleFunction<String> cell =
                    label -> columns.containsKey(label) ? table.number(requireNonNull(columns.get(label))) : Double.NaN;
            ToDoubleFunction<RecordingColumn> measured = column -> cell.applyAsDouble(column.label());
            while (table.next() && !table.isTornLastRow()) {
                each.accept(new Sample(
                        new RecordedRow(
                                measured.applyAsDouble(RecordingColumn.TIME),
                                measured.applyAsDouble(RecordingColumn.VOLTAGE),
                                measured.applyAsDouble(RecordingColumn.CURRENT),
                                measured.applyAsDouble(RecordingColumn.SURFACE_TEMPERATURE),
                                measured.applyAsDouble(RecordingColumn.AMBIENT_TEMPERATURE),
                                measured.applyAsDouble(RecordingColumn.NET_CAPACITY),
                                measured.applyAsDouble(RecordingColumn.NET_ENERGY),
                                measured.applyAsDouble(RecordingColumn.MIN_CELL_VOLTAGE),
                                measured.applyAsDouble(RecordingColumn.MAX_CELL_VOLTAGE),
                                measured.applyAsDouble(RecordingColumn.BMS_SOC)),
                        cell.applyAsDouble(SampleFile.SETPOINT),
                        (int) cell.applyAsDouble(SampleFile.STEP_COUNT),
                        (long) cell.applyAsDouble(SampleFile.CYCLE_COUNT),
                        cell.applyAsDouble(SampleFile.PROFILE_TIME),
                        cell.applyAsDouble(SampleFile.LATENESS),
                        cell.applyAsDouble(SampleFile.UNIX_TIME)));
            }
        }
    }
}
