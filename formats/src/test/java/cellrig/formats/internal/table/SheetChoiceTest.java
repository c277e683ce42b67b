package cellrig.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.ColumnChoices;
import cellrig.formats.InputCopier;
import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SheetChoiceTest {
    private static final List<Object> HEADER = List.of("Step Index", "Test Time (s)", "Voltage (V)", "Current (A)");

    @TempDir
    Path folder;

    private final Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
    private List<String> notes = List.of();

    static LongStream seeds() {
        return LongStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneRecordIsFoundWhereverItIsCutAndWhateverLiesAroundIt(long seed) throws IOException {
        Random random = new Random(seed);
        List<List<Object>> rows = record(20 + random.nextInt(seed % 5 == 0 ? 900 : 40), 4.1, 0);
        List<String> others = new ArrayList<>();
        int from = 0;
        for (int part = 1; from < rows.size(); part++) {
            if (random.nextBoolean()) {
                others.add("Other " + part);
                sheets.put("Other " + part, random.nextBoolean() ? summary(1 + random.nextInt(80)) : plan());
            }
            int to = Math.min(rows.size(), from + 5 + random.nextInt(rows.size()));
            List<List<Object>> piece = rows.subList(from, to);
            sheets.put("Part " + part, from == 0 || random.nextBoolean() ? headed(piece) : piece);
            from = to;
        }
        assertThat(times(Optional.empty()))
                .isEqualTo(rows.stream().map(row -> row.get(1)).toList());
        others.forEach(name -> assertThat(notes.get(0)).containsPattern(";.*'" + name + "'.* left out"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void cellsAreNeverJoinedAndEachCanBeChosen(long seed) throws IOException {
        Random random = new Random(seed);
        int[] lengths = random.ints(2 + random.nextInt(3), 6, 60).toArray();
        boolean oneAfterAnother = random.nextBoolean();
        for (int i = 0; i < lengths.length; i++) {
            sheets.put("S" + i, headed(record(lengths[i], 4.1 - 0.1 * i, oneAfterAnother ? 7200 * i : 0)));
        }
        assertThatThrownBy(() -> times(Optional.empty()))
                .hasMessageContainingAll("'S0'", "'S" + (lengths.length - 1) + "'", "--sheet");
        int chosen = random.nextInt(lengths.length);
        assertThat(times(Optional.of(random.nextBoolean() ? "s" + chosen : Integer.toString(chosen + 1))))
                .hasSize(lengths[chosen]);
    }

    @Test
    void theNamesOfChannelsKeepTheirPartsApart() throws IOException {
        for (int part = 1; part <= 2; part++) {
            for (int channel = 1; channel <= 2; channel++) {
                sheets.put("Channel_" + channel + "_" + part, headed(record(10, 4, 100 * (part - 1))));
            }
        }
        assertThat(times(Optional.of("Channel_2_1"))).hasSize(20);
        assertThat(notes)
                .contains(
                        "sheets 'Channel_2_1' and 'Channel_2_2' were read as one record; sheets 'Channel_1_1' and 'Channel_1_2' were left out");
        sheets.keySet().removeAll(List.of("Channel_2_1", "Channel_1_2"));
        assertThatThrownBy(() -> times(Optional.empty())).hasMessageContaining("separate records");
    }

    @Test
    void aCountOfRecordsBridgesALongPause() throws IOException {
        List<Object> header = List.of("Data_Point", "Test Time (s)", "Voltage (V)", "Current (A)");
        sheets.put("a", List.of(header, List.of(1, 0, 4.0, 0), List.of(2, 1, 4.0, 0)));
        sheets.put("b", List.of(header, List.of(3, 9000, 4.0, 0), List.of(4, 9001, 4.0, 0)));
        assertThat(times(Optional.empty())).containsExactly(0.0, 1.0, 9000.0, 9001.0);
    }

    @Test
    void aSheetInOtherUnitsIsNotJoined() throws IOException {
        List<Object> header = List.of("Time", "Voltage", "Current");
        sheets.put("a", List.of(header, List.of("s", "V", "A"), List.of(0, 4.0, -1), List.of(1, 4.0, -1)));
        sheets.put("b", List.of(header, List.of("s", "V", "mA"), List.of(2, 4.0, -1000), List.of(3, 4.0, -1000)));
        assertThat(times(Optional.empty())).containsExactly(0.0, 1.0);
        assertThat(notes.get(0)).contains("more records on sheet 'b'");
    }

    @Test
    void errorsNameTheSheet() {
        sheets.put("first", headed(record(10, 4, 0)));
        sheets.put("second", headed(List.of(List.of(3, 100, 4.0, -1), List.of(3, 110, "oops", -1))));
        assertThatThrownBy(() -> times(Optional.empty())).hasMessageContaining("sheet 'second':3");
        assertThatThrownBy(() -> times(Optional.of("frist"))).hasMessageContaining("Did you mean 'first'?");
    }

    @Test
    void aRunKeepsEachSheetThatItPlays() throws IOException {
        sheets.put("one", List.of(List.of(0, 1), List.of(5, 1)));
        sheets.put("two", List.of(List.of(0, 2), List.of(5, 2)));
        Workbooks.write(folder.resolve("book.xlsx"), sheets);
        InputFile profile =
                InputFile.of(Files.writeString(folder.resolve("p.yaml"), "one: book.xlsx\ntwo: book.xlsx\n"));
        YamlMap map = YamlValue.read(profile).map();
        sheets.keySet().forEach(name -> map.required(name, "").file().holdTable(Optional.of(name), cells -> false));
        new InputCopier(folder.resolve("run")).copy(Map.of("p.yaml", profile));
        YamlMap copy =
                YamlValue.read(InputFile.of(folder.resolve("run/p.yaml"))).map();
        assertThat(copy.required("one", "").file().text()).startsWith("0.0\t1.0");
        assertThat(copy.required("two", "").file().text()).startsWith("0.0\t2.0");
    }

    private List<Double> times(Optional<String> sheet) throws IOException {
        InputFile file = Workbooks.write(folder.resolve("book.xlsx"), sheets).withSheet(sheet);
        try (RecordingReader reader = RecordingReader.open(file, ColumnChoices.parse(List.of("positive=charge")))) {
            List<Double> times = Stream.generate(reader::next)
                    .takeWhile(Objects::nonNull)
                    .map(RecordedRow::timeS)
                    .toList();
            notes = reader.notes();
            return times;
        }
    }

    /** A row each 10 s, and four to a step. */
    private static List<List<Object>> record(int rows, double firstV, double firstS) {
        return IntStream.range(0, rows)
                .mapToObj(i -> List.<Object>of(1 + i / 4, firstS + 10 * i, firstV - 0.0005 * i, -1))
                .toList();
    }

    private static List<List<Object>> headed(List<List<Object>> rows) {
        return Stream.concat(Stream.of(HEADER), rows.stream()).toList();
    }

    private static List<List<Object>> summary(int cycles) {
        return Stream.concat(
                        Stream.of(List.<Object>of(
                                "Cycle Index", "Test Time (s)", "Voltage (V)", "Current (A)", "Capacity (Ah)")),
                        IntStream.rangeClosed(1, cycles).mapToObj(i -> List.<Object>of(i, 10 * i, 3.0, -1, 2.9)))
                .toList();
    }

    private static List<List<Object>> plan() {
        return List.of(
                List.of("Step plan"),
                List.of("Mode", "Voltage (V)", "Current (A)"),
                List.of("CC", 4.2, 1),
                List.of("CC", 2.5, -1));
    }
}
