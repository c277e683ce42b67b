package cellrig.hil.internal.conversion;

import cellrig.formats.RecordingColumn;
import cellrig.formats.RecordingReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Which columns a recording has. */
record BdfColumns(List<RecordingColumn> measured, boolean date, boolean cycle, boolean step) {
    static final String DATE = "Unix Time / s";
    static final String CYCLE = "Cycle Count / 1";
    static final String STEP_COUNT = "Step Count / 1";
    static final String STEP_ID = "Step ID";

    static BdfColumns of(RecordingReader reader) {
        return new BdfColumns(
                Stream.of(RecordingColumn.values()).filter(reader::has).toList(),
                reader.hasUnixTime(),
                reader.hasCycle(),
                reader.hasStep());
    }

    BdfColumns and(BdfColumns other) {
        return new BdfColumns(
                Stream.concat(measured.stream(), other.measured.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                date || other.date,
                cycle || other.cycle,
                step || other.step);
    }

    List<String> labels() {
        List<String> labels =
                new ArrayList<>(measured.stream().map(RecordingColumn::label).toList());
        if (date) {
            labels.add(DATE);
        }
        if (cycle) {
            labels.add(CYCLE);
        }
        if (step) {
            labels.addAll(List.of(STEP_COUNT, STEP_ID));
        }
        return labels;
    }
}
