package cellrig.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.formats.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookReaderTest {
    private static final List<Object> HEADER = List.of("Time (s)", "Voltage (V)", "Current (A)");

    @TempDir
    Path folder;

    @Test
    void aRecordThatGoesOnIsJoined() throws IOException {
        assertThat(read(List.of(
                        List.of(List.of("Cell", "A7"), List.of(2.9, 4.2), List.of(1, 2)),
                        List.of(HEADER, List.of(0, 4.2, 0), List.of(1.5, 4.1, -1)),
                        List.of(List.of("Page 2"), HEADER, List.of(3, 4.05, -1)),
                        List.of(List.of("Step", "Voltage (V)", "Current (A)"), List.of(1, 4.0, -1)))))
                .extracting(RecordedRow::timeS, RecordedRow::voltageV, RecordedRow::currentA)
                .containsExactly(tuple(0.0, 4.2, 0.0), tuple(1.5, 4.1, -1.0), tuple(3.0, 4.05, -1.0));
    }

    @Test
    void aCellFormattedAsADurationHoldsDays() throws IOException {
        assertThat(read(List.of(List.of(
                        List.of("Time", "Voltage (V)", "Current (A)"),
                        List.of(Duration.ZERO, 4.2, 0),
                        List.of(Duration.ofMillis(60_100), 4.1, -1),
                        List.of(Duration.ofHours(26), 3.5, -1)))))
                .extracting(RecordedRow::timeS)
                .containsExactly(0.0, 60.1, 93_600.0);
    }

    @Test
    void withNoKnownHeaderTheFirstSheetOfNumbersIsTheTable() throws IOException {
        try (TableReader table = TableReader.open(write(List.of(
                List.of(List.of("My cycle")),
                List.of(List.of("Duration / s", "Power / W"), List.of(10, -2.5), List.of(5, 1)))))) {
            List<Double> watts = new ArrayList<>();
            while (table.next()) {
                watts.add(table.number(1));
            }
            assertThat(table.headings()).containsExactly("Duration / s", "Power / W");
            assertThat(watts).containsExactly(-2.5, 1.0);
        }
    }

    private List<RecordedRow> read(List<List<List<Object>>> sheets) throws IOException {
        try (RecordingReader reader = RecordingReader.open(write(sheets))) {
            return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
        }
    }

    private InputFile write(List<List<List<Object>>> sheets) throws IOException {
        Map<String, List<List<Object>>> named = new LinkedHashMap<>();
        sheets.forEach(sheet -> named.put("S" + (named.size() + 1), sheet));
        return Workbooks.write(folder.resolve("book.xlsx"), named);
    }
}
