package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberRowsTest {
    @TempDir
    Path folder;

    private record Rows(List<String> headings, List<List<Double>> values) implements Consumer<double[]> {
        @Override
        public void accept(double[] row) {
            values.add(Arrays.stream(row).boxed().toList());
        }
    }

    private Rows read(String text) throws IOException {
        return NumberRows.read(
                Files.writeString(folder.resolve("table.csv"), text),
                headings -> new Rows(headings, new ArrayList<>()));
    }

    @Test
    void everyNumberIsWhatTheJdkReadsAcrossManyChunks() throws IOException {
        Random random = new Random(1);
        List<String> lines = Stream.generate(() -> IntStream.range(0, 3)
                        .mapToObj(column -> BigDecimal.valueOf(random.nextInt(), random.nextInt(9))
                                .toPlainString())
                        .collect(Collectors.joining(",")))
                .limit(20_000)
                .toList();
        assertThat(read("a,b,c\n" + String.join("\n", lines) + "\n").values())
                .isEqualTo(lines.stream()
                        .map(line -> Stream.of(line.split(",", -1))
                                .map(Double::valueOf)
                                .toList())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t / s,µ / V\n0.1,\n0.2,-3.25\n",
                "t / s,µ / V\n0.1,\n0.2,-3.25\n0.",
                "t / s,µ / V\n0.1,\n0.2,-3.25\n\0\0\0",
                "t / s,µ / V\n0.1,\n0.2,-325E-2\n",
                "t / s,µ / V\n0.1,\n0.2,-3.2500000000000000000000\n",
                "\uFEFFt / s;µ / V\r\n0,1;\r\n0,2;-3,25\r\n"
            })
    void aTornOrResavedTableGivesTheSameRows(String text) throws IOException {
        assertThat(read(text))
                .isEqualTo(new Rows(List.of("t / s", "µ / V"), List.of(List.of(0.1, Double.NaN), List.of(0.2, -3.25))));
    }

    @Test
    void aDamagedRowIsRefusedByItsLine() {
        assertThatThrownBy(() -> read("a,b\n1.5,2\n2.5,3\n3.5,x\n4.5,5\n"))
                .hasMessageContainingAll("table.csv:4", "'x'");
    }
}
