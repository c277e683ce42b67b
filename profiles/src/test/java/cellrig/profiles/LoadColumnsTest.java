package cellrig.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadColumnsTest {
    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void unitsInTheHeaderOrBesideItPlayAlikeAndOtherColumnsAreNamed(long seed) throws IOException {
        Random random = new Random(seed * 7919);
        int scale = random.nextInt(3);
        String timeUnit = List.of("ms", "s", "min").get(scale);
        double perSecond = List.of(1000.0, 1.0, 1 / 60.0).get(scale);
        boolean milli = random.nextBoolean();
        boolean bareTime = random.nextBoolean();
        boolean bareLoad = random.nextBoolean();
        String unit = milli ? "mA" : "A";
        List<String> others = Stream.of("Voltage (V)", "Temperature (C)", "SOC", "Note")
                .filter(one -> random.nextBoolean())
                .toList();
        int amperes = 1 + random.nextInt(5);
        List<List<String>> columns = new ArrayList<>();
        columns.add(List.of(bareTime ? "Time" : "Time / " + timeUnit, "0", Double.toString(3 * perSecond)));
        columns.add(List.of(
                bareLoad ? "Current" : "Current [" + unit + "]",
                Integer.toString(milli ? 1000 * amperes : amperes),
                "0"));
        others.forEach(other -> columns.add(List.of(other, "4", "4")));
        Collections.shuffle(columns, random);
        InputFile profile = profile(
                IntStream.range(0, 3)
                        .mapToObj(row ->
                                columns.stream().map(column -> column.get(row)).collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n")),
                (bareTime ? "time_unit: " + timeUnit + ", " : "") + (bareLoad ? "unit: " + unit + ", " : "")
                        + "positive: discharge");
        assertThat(new Playing(profile).values()).hasSize(30).containsOnly(-amperes);
        List<String> warnings = Profile.read(profile, Playing.SCALE).warnings();
        assertThat(warnings).hasSize(others.isEmpty() ? 0 : 1);
        others.forEach(other -> assertThat(warnings.get(0)).contains("'" + other + "'"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Voltage [V]",
                "U (mV)",
                "Voltage",
                "Cell voltage",
                "V",
                "Potential (V vs Li)",
                "Q / Ah",
                "Energy (Wh)",
                "Temperature (C)",
                "T2 (degC)",
                "R (Ohm)",
                "SOC (%)"
            })
    void noOtherQuantityIsPlayedWhateverTheUnitSays(String heading) {
        for (String unit : List.of("", ", unit: A", ", unit: C", ", unit: W")) {
            assertThatThrownBy(() -> new Playing(
                            profile("Time / s," + heading + "\n0,3.9\n1,3.8\n", "positive: discharge" + unit)))
                    .hasMessageContainingAll(heading, "cannot be played")
                    .hasMessageNotContaining("unit: ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time / s,Power (%)   | unit: W, positive: discharge
            Time / s,Load (%)    | unit: C, positive: discharge
            Time / s,Current     | unit: C, positive: discharge
            Time / s,Current 1   | unit: A, positive: discharge
            Time / s,v           | unit: km/h
            Time / s,speed_m_s   | unit: m/s
            Time / s,v_km_h      | unit: km/h
            seconds,mA           | positive: discharge
            """)
    void aHeadingThatOnlyLooksLikeAnotherQuantityIsPlayed(String header, String settings) throws IOException {
        InputFile profile = profile(header + "\n0,1\n1,1\n", settings);
        assertThat(new Playing(profile).values()).hasSize(10);
        assertThat(Profile.read(profile, Playing.SCALE).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time,Current / A     | between: hold  | time_unit: s
            Time / s,Current / A | time_unit: min | another unit of time
            Time,Current / A     | time_unit: A   | no unit of time
            Voltage,Current / A  | time_unit: s   | no column of time
            Time / s,Current / A | column: 1      | is the time
            """)
    void anUnclearTimeIsRefused(String header, String settings, String message) {
        assertThatThrownBy(() -> new Playing(profile(header + "\n0,1\n1,1\n", settings + ", positive: charge")))
                .hasMessageContaining(message);
    }

    @Test
    void aTableWithNoHeaderTakesANumberedColumn() throws IOException {
        InputFile profile = profile("0,4.1,2\n0.05,4.0,0\n", "column: 3, unit: A, time_unit: min, positive: charge");
        assertThat(new Playing(profile).values()).hasSize(30).containsOnly(2);
    }

    @Test
    void aNameThatDisagreesWithTheUnitDrawsAWarning() throws IOException {
        assertThat(Profile.read(
                                profile("Time,Power\n0:00:00,1\n0:00:01,1\n", "unit: A, positive: charge"),
                                Playing.SCALE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("'Power' is played as a current in A");
    }

    @Test
    void aRowOfTextIsRefusedRatherThanPlayedOver() {
        assertThatThrownBy(() -> new Playing(profile("Time / s,Current / A\n0,5\nrest,\n60,0\n", "positive: charge")))
                .hasMessageContaining("t.csv:3");
    }

    private InputFile profile(String table, String settings) throws IOException {
        Files.writeString(folder.resolve("t.csv"), table);
        return InputFile.of(Files.writeString(folder.resolve("p.yaml"), "steps: [{play: t.csv, " + settings + "}]"));
    }
}
