package cellrig.formats.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.ColumnChoices;
import cellrig.formats.Decimals;
import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One test, a rest, a discharge at 2 A and a charge at 1 A, as different cyclers and people would save it. */
class ExportsTest {
    private static final List<List<Double>> EXPECTED = List.of(
            List.of(0.0, 4.0, 0.0), List.of(36.0, 3.9, -2.0), List.of(72.0, 3.85, -2.0), List.of(108.0, 4.05, 1.0));

    @TempDir
    Path folder;

    static Stream<Arguments> layouts() {
        return Stream.of(
                Arguments.of("GB18030", """
                        工步类型,相对时间(h:min:s.ms),电压（mV）,电流(mA),容量(mAh)
                        搁置,0:00:00.000,4000,0,0
                        恒流放电,0:00:36.000,3900,2000,20
                        恒流放电,0:01:12.000,3850,2000,40
                        恒流充电,0:00:36.000,4050,1000,10
                        """),
                Arguments.of("UTF-8", """
                        Cycle,Chg. Cap.(Ah),DChg. Cap.(Ah)
                        ,Step,Step Type,Step Time
                        ,,DataPoint,Total Time,Current(A),Voltage(V),Capacity(Ah)
                        1,0.01,0.04
                        ,1,Rest,00:00:00
                        ,,1,00:00:00,0,4.0,0
                        ,2,CC DChg,00:01:12
                        ,,2,00:00:36,2,3.9,0.02
                        ,,3,00:01:12,2,3.85,0.04
                        ,3,CC Chg,00:00:36
                        ,,4,00:01:48,1,4.05,0.01
                        """),
                Arguments.of("windows-1252", """
                        EC-Lab ASCII FILE
                        Nb header lines : 5
                        Ns      0      1      2

                        mode\tNs\ttime/s\tEwe/V\t<I>/mA\t(Q-Qo)/mA.h\tTemperature/°C
                        3\t0\t0,0E+000\t4,0E+000\t0,0E+000\t0,0E+000\t2,5E+001
                        1\t1\t3,6E+001\t3,9E+000\t-2,0E+003\t-2,0E+001\t2,5E+001
                        1\t1\t7,2E+001\t3,85E+000\t-2,0E+003\t-4,0E+001\t2,5E+001
                        1\t2\t1,08E+002\t4,05E+000\t1,0E+003\t-3,0E+001\t2,5E+001
                        """),
                Arguments.of("windows-1252", """
                        ~Resultfile from Basytec Battery Test System
                        ~Time[h]\tDataSet\tLine\tCommand\tU[V]\tI[A]\tAh[Ah]\tT1[°C]
                        0\t1\t2\tPause\t4\t0\t0\t25
                        0.01\t2\t3\tDischarge\t3.9\t-2\t-0.02\t25
                        0.02\t3\t3\tDischarge\t3.85\t-2\t-0.04\t25
                        0.03\t4\t4\tCharge\t4.05\t1\t-0.03\t25
                        """),
                Arguments.of("UTF-16", """
                        Today's Date\t01/02/2024
                        Rec#\tCyc#\tStep\tTestTime\tAmp-hr\tAmps\tVolts\tState
                        1\t0\t1\t  0d 00:00:00.0000\t0\t0\t4.0\tR
                        2\t0\t2\t  0d 00:00:36.0000\t0.02\t2\t3.9\tD
                        3\t0\t2\t  0d 00:01:12.0000\t0.04\t2\t3.85\tD
                        4\t0\t3\t  0d 00:01:48.0000\t0.01\t1\t4.05\tC
                        """),
                Arguments.of("windows-1252", """
                        Prüfling;7
                        Zustand;Progr. Zeit;Spannung;Strom;AhAkku
                        ;;[V];[A];[Ah]
                        PAU;00:00:00,000;4,0;0;0
                        ELA;00:00:36,000;3,9;-2,0;-0,02
                        ELA;00:01:12,000;3,85;-2,0;-0,04
                        Zustand;Progr. Zeit;Spannung;Strom;AhAkku
                        ;;[V];[A];[Ah]
                        LAD;00:01:48,000;4,05;1,0;-0,03
                        """));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameRowsAndNetCharge(String encoding, String text) throws IOException {
        List<RecordedRow> rows = read(text.replace("\n", "\r\n").getBytes(encoding));
        assertThat(essentials(rows)).isEqualTo(EXPECTED);
        assertThat(rows.get(3).netAh()).isCloseTo(-0.03, within(1e-9));
    }

    @Test
    void theVoltageShowsThatPositiveDischargesAndDatesGiveTheTime() throws IOException {
        assertThat(essentials(read("""
                Timestamp,Voltage (V),Current (A)
                -,V,-

                01/02/2024 11:59:00 PM,4.0,0
                01/02/2024 11:59:36 PM,3.9,2
                02/02/2024 12:00:12 AM,3.85,2
                02/02/2024 12:00:48 AM,4.05,-1
                """.getBytes(UTF_8)))).isEqualTo(EXPECTED);
    }

    @Test
    void anyOtherTableIsMappedByHand() throws IOException {
        byte[] table = "x;clk;pot;flow\na;0;4000;0\nb;0,6;3900;2\nc;1,2;3850;2\nd;1,8;4050;-1\n".getBytes(UTF_8);
        assertThatThrownBy(() -> read(table)).hasMessageContaining("--columns time=");
        assertThat(essentials(read(table, "time=clk:min", "voltage=3:mV", "current=Flow:A", "positive=discharge")))
                .isEqualTo(EXPECTED);
        assertThatThrownBy(() -> read(table, "time=clock:s")).hasMessageContaining("clk");
    }

    @Test
    void aClockThatStartsAgainIsContinuedAndALoneSlipIsHeld() throws IOException {
        assertThat(read("Test Time / s,Voltage / V,Current / A\n0,4,0\n10,4,0\n0,4,0\n11,4,0\n1,4,0\n2,4,0\n"
                        .getBytes(UTF_8)))
                .extracting(RecordedRow::timeS)
                .containsExactly(0.0, 10.0, 10.0, 11.0, 12.0, 13.0);
    }

    @Test
    void whatIsAmbiguousIsRefused() {
        assertThatThrownBy(() -> read(
                        "Time (s),Voltage (V),Current (A)\n0,4,0\n1,3.9,2\n2,4,0\n3,4.1,2\n4,4,0\n".getBytes(UTF_8)))
                .hasMessageContaining("has no sign");
        assertThatThrownBy(() -> read("Time (s),Voltage (V),Current\n0,4,0\n".getBytes(UTF_8)))
                .hasMessageContaining("no known unit");
    }

    private List<RecordedRow> read(byte[] bytes, String... columns) throws IOException {
        try (RecordingReader reader = RecordingReader.open(
                InputFile.of(Files.write(folder.resolve("export"), bytes)), ColumnChoices.parse(List.of(columns)))) {
            return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
        }
    }

    private static List<List<Double>> essentials(List<RecordedRow> rows) {
        return rows.stream()
                .map(row -> List.of(Decimals.round(row.timeS(), 6), row.voltageV(), row.currentA()))
                .toList();
    }
}
