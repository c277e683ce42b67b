package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    private static boolean isHeader(List<String> cells) {
        return cells.stream().anyMatch(cell -> cell.startsWith("Volts"));
    }

    static LongStream seeds() {
        return LongStream.range(0, 120);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyMixOfLayoutsGivesTheSameRows(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        String gap = List.of(",", ";", "\t").get(random.nextInt(3));
        boolean headed = random.nextInt(5) > 0;
        boolean titled = random.nextBoolean();
        boolean quoted = random.nextInt(3) == 0;
        List<String> table = new ArrayList<>();
        if (headed) {
            table.addAll(
                    random.nextBoolean()
                            ? List.of("Pt,Clock (s),Volts (V),Amps (A)")
                            : List.of("Pt,Clock,Volts,Amps", "#,s,V vs. Ref.,A"));
        }
        List<List<Double>> expected = new ArrayList<>();
        for (int i = 0, rows = 12 + random.nextInt(40); i < rows; i++) {
            if (titled && i % 7 == 0) {
                table.add(
                        List.of("Step 3: CC Discharge", "1 : 2 Rest 0.0Ah,,,", "Step,4", "Discharge,constant current,,")
                                .get(random.nextInt(4)));
            }
            expected.add(List.of((double) i, 10.0 * i, 3 + random.nextInt(1000) / 1024.0, random.nextInt(9) - 4.0));
            table.add(expected.get(i).stream().map(String::valueOf).collect(Collectors.joining(",")));
        }
        int preamble = List.of(0, 3, 299, 1500).get(random.nextInt(4));
        String text = Stream.concat(
                        Collections.nCopies(preamble, "Setting of the instrument").stream(),
                        table.stream()
                                .map(line -> line.replace(",", gap))
                                .map(line -> quoted ? '"' + line + '"' : line))
                .collect(Collectors.joining(random.nextBoolean() ? "\n" : "\r\n"));
        try (TableReader reader = TableReader.open(
                InputFile.of("t", text), random.nextBoolean() ? TableReaderTest::isHeader : cells -> false)) {
            assertThat(rows(reader, 4)).isEqualTo(expected);
            if (headed) {
                assertThat(reader.headings()).containsExactly("Pt", "Clock (s)", "Volts (V)", "Amps (A)");
            } else {
                assertThat(reader.headings()).containsExactly("", "", "", "");
            }
            assertThat(reader.notes().stream().anyMatch(note -> note.contains("of text")))
                    .isEqualTo(titled);
            assertThat(reader.notes().stream().anyMatch(note -> note.contains("quotes")))
                    .isEqualTo(quoted);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Rest;20;3.9", "oops,20,", "20 3.9 1", "ERR,ERR,ERR", "2024-03-14T09:00:00,,"})
    void aDamagedRowIsNoTitle(String row) {
        try (TableReader reader = TableReader.open(
                InputFile.of("t", "Time,Volts,Amps\n0,4,0\n10,4,0\n" + row + "\n30,4,0\n"),
                TableReaderTest::isHeader)) {
            assertThatThrownBy(() -> rows(reader, 3)).hasMessageContaining("t:4");
        }
    }

    @Test
    void aFirstRowThatLacksValuesIsNoHeader() {
        try (TableReader reader = TableReader.open(InputFile.of("t", "No,0,4.1,0,\nNo,1,4.1,0,25\nNo,2,4.1,0,25\n"))) {
            assertThat(reader.headings()).containsOnly("");
            assertThat(reader.next()).isTrue();
            assertThat(reader.number(1)).isZero();
        }
    }

    @Test
    void anotherTableAboveTheHeaderIsNoted() {
        String text = "T,Open circuit\n" + "1.000000,4.100000\n".repeat(9000) + "Time,Volts,Amps\n0,4,1\n";
        try (TableReader reader = TableReader.open(InputFile.of("t", text), TableReaderTest::isHeader)) {
            assertThat(rows(reader, 3)).containsExactly(List.of(0.0, 4.0, 1.0));
            assertThat(reader.notes())
                    .containsExactly("9000 rows of numbers above the header in line 9002 were left out");
        }
    }

    private static List<List<Double>> rows(TableReader reader, int width) {
        reader.skipTitles();
        List<List<Double>> rows = new ArrayList<>();
        while (reader.next()) {
            rows.add(IntStream.range(0, width).mapToObj(reader::number).toList());
        }
        return rows;
    }
}
