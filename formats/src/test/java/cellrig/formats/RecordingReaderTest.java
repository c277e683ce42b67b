package cellrig.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingReaderTest {
    private static final String HEADER = "Test Time / s,Voltage / V,Current / A\n";

    private static List<RecordedRow> read(InputFile file) {
        try (RecordingReader reader = RecordingReader.open(file)) {
            return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
        }
    }

    private static List<RecordedRow> read(String text) {
        return read(InputFile.of("r.csv", text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + "0,4.125,0\n1200.5,3.9,-1.5\n",
                "\uFEFF" + HEADER + "0,4.125,0\r\n\r\n,,\r\n1200.5,3.9,-1.5",
                "test_time_second,voltage_volt,current_ampere\n0,4.125,0\n1200.5,3.9,-1.5\n",
                "Cell 7, bench 2\n\nTest Time / s;Voltage / V;Current / A\n0;4,125;0\n1.200,5;3,9;-1,5\n",
                "Current (mA)\tTest Time [min]\tVoltage (mV)\n0\t0\t4125\n−1500\t0:20:00.5\t3900\n",
                "Test Time,Voltage,Current\n[s],[V],[A]\n 0 , 4.125 , 0 \n\"1,200.5\",\"3.9\",-1.5E0\n",
                "# exported today\n" + HEADER + "0,4.125,0\n" + HEADER + "1200.5,3.9,-1.5\n1200.6,3"
            })
    void everySpellingOfOneRecordingGivesTheSameRows(String text) {
        assertThat(read(text))
                .extracting(RecordedRow::timeS, RecordedRow::voltageV, RecordedRow::currentA)
                .containsExactly(tuple(0.0, 4.125, 0.0), tuple(1200.5, 3.9, -1.5));
    }

    @Test
    void gzipIsFoundByContent(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("named-like-text.csv");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write((HEADER + "0,4.1,-2\n").getBytes(UTF_8));
        }
        assertThat(read(InputFile.of(file))).extracting(RecordedRow::currentA).containsExactly(-2.0);
    }

    @Test
    void faultsNameTheirLine() {
        assertThatThrownBy(() -> read(HEADER + "0,4.1,0\n1,oops,0\n")).hasMessageStartingWith("r.csv:3: 'oops'");
        assertThatThrownBy(() -> read(HEADER + "0,oops,x\n1,4.1,0\n")).hasMessageStartingWith("r.csv:2: 'oops'");
        assertThatThrownBy(() -> read(HEADER + "5,4.1,0\n4,4.1,0\n")).hasMessageStartingWith("r.csv:3: time goes back");
        assertThatThrownBy(() -> read(HEADER + "0,4,1,0,5\n")).hasMessageContaining("decimal commas");
        assertThatThrownBy(() -> read("Test Time / s,Voltage / V,Current\n0,4.1,0\n"))
                .hasMessageContaining("no known unit");
        assertThatThrownBy(() -> read(HEADER + "0,4.1,0\n" + "9".repeat(200_000)))
                .hasMessageContaining("longer than");
    }

    @Test
    void aCounterThatIsZeroedMidStepIsContinued() {
        String rows = "0,4,-3.6,-0.500\n1,4,-3.6,-0.501\n2,4,-3.6,-0.001\n3,4,-3.6,-0.002\n";
        List<RecordedRow> read = read(HEADER.strip() + ",Net Capacity / Ah\n" + rows);
        assertThat(read.get(3).netAh()).isCloseTo(-0.503, within(1e-12));
    }

    @Property(seed = "1", tries = 300)
    void whatIsWrittenReadsBackAsTheRoundedValue(
            @ForAll @DoubleRange(min = -1e6, max = 1e6) double value, @ForAll @IntRange(max = 7) int decimals)
            throws IOException {
        double awkward = value / 7;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TableWriter writer = new TableWriter(bytes)) {
            writer.number(0.5, 1).number(4, 0).number(awkward, decimals).endRow();
        }
        String row = bytes.toString(UTF_8);
        double byTheJdk = Double.parseDouble(row.substring("0.5,4,".length()));
        assertThat(byTheJdk).isCloseTo(awkward, within(0.51 * Math.pow(10, -decimals)));
        assertThat(read(HEADER + row).get(0).currentA())
                .isEqualTo(byTheJdk)
                .isEqualTo(Decimals.round(awkward, decimals));
    }

    @Test
    void everyColumnThatCellrigWritesIsReadBackIntoItsOwnPlace() {
        String text = HEADER.strip() + ",Ambient Temperature / degC,Surface Temperature / degC,Net Capacity / Ah,"
                + "Net Energy / Wh,Min Cell Voltage / V,Max Cell Voltage / V,BMS SOC / 1\n1,8,-2,25,27,-0.5,-4,3.9,4.1,0.7\n";
        assertThat(read(text)).containsExactly(new RecordedRow(1, 8, -2, 27, 25, -0.5, -4, 3.9, 4.1, 0.7));
        try (RecordingReader all = RecordingReader.open(InputFile.of("r.csv", text));
                RecordingReader few = RecordingReader.open(InputFile.of("r.csv", HEADER + "0,4,0\n"))) {
            assertThat(RecordingColumn.values()).allMatch(all::has);
            assertThat(RecordingColumn.values())
                    .filteredOn(few::has)
                    .containsExactly(RecordingColumn.TIME, RecordingColumn.VOLTAGE, RecordingColumn.CURRENT);
        }
    }
}
