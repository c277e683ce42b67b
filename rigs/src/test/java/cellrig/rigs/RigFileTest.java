package cellrig.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigFileTest {
    private static final String LIMITS =
            "limits: {voltage: [2.7 V, 4.25 V], current: [-3C, 70 A], temperature: [-30 degC, 55 degC]}";

    private static Rig rig(String... lines) {
        return Rig.read(InputFile.of("rig.yaml", String.join("\n", lines)), Optional.empty());
    }

    @Test
    void aRealRigIsReadWithoutTouchingItsPorts() {
        Rig rig = rig("cell: nmc-70ah", "cycler: {driver: ea-psb, port: /no/such/port}", LIMITS);
        assertThat(rig.kind()).isEqualTo(Rig.Kind.REAL);
        assertThat(rig.channels().get(0).limits().currentA()).isEqualTo(new Range(-210, 70));
        assertThat(rig.channels().get(0).trueSoc(Start.USUAL)).isEmpty();
    }

    @Test
    void aChannelKeepsTheRigsLimitsThatItDoesNotRestate() {
        Limits limits = rig(
                        "cell: nmc-70ah",
                        LIMITS.replace("}", ", charge_above: 10 degC}"),
                        "channels: [{cycler: {driver: ea-psb, port: a}, limits: {current: [-1 A, 1 A]}}]")
                .channels()
                .get(0)
                .limits();
        assertThat(limits)
                .extracting(Limits::currentA, Limits::voltageV, Limits::chargeAboveC)
                .containsExactly(new Range(-1, 1), new Range(2.7, 4.25), 10.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cycler: {driver: ea-pbs, port: a}           |                                    | 2 | Did you mean 'ea-psb'
            cycler: {driver: ea-psb}                    |                                    | 2 | 'port' is missing
            cycler: {driver: ea-psb, port: a, boud: 1}  |                                    | 2 | Did you mean 'baud'
            cycler: {driver: ea-psb, port: a}           |                                    | 1 | 'limits' is missing
            cycler: {driver: ea-psb, port: a}           | limits: {voltage: [2.7 V, 4.25 V]} | 3 | 'current' is missing
            cycler: {driver: sim}                       | chamber: {driver: watlow-f4, port: a} | 3 | not both real
            cycler: {driver: sim}                       | limits: {voltage: [2.7, 4.25]}     | 3 | has no unit
            cycler: {driver: sim}                       | limits: {current: [1 A, 5 A]}      | 3 | Discharge is negative
            """)
    void mistakesNameTheirLine(String second, String third, int line, String message) {
        assertThatThrownBy(() -> rig("cell: nmc-70ah", second, third == null ? "" : third))
                .hasMessageStartingWith("rig.yaml:" + line + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void aCellIsFoundRelativeToItsRig(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("my cell.yaml"), "capacity: 3000 mAh\nvoltage: [2.5 V, 4.2 V]\n");
        Path file =
                Files.writeString(folder.resolve("rig.yaml"), "cell: my cell.yaml\nseries: 4\ncycler: {driver: sim}\n");
        Rig rig = Rig.read(InputFile.of(file), Optional.empty());
        assertThat(rig.channels().get(0).cell().model().capacityAh()).isEqualTo(3);
        assertThat(rig.channels().get(0).limits().voltageV().high()).isCloseTo(17, within(1e-9));
    }

    @Test
    void aCircuitMayBeWrittenByHand() {
        Cell cell = Cell.read(InputFile.of("cell.yaml", """
                capacity: 2 Ah
                voltage: [3 V, 4.2 V]
                estimators: {ekf: {pairs: 1}}
                circuit:
                  ocv: {unit: V, by_soc: [[0, 3.2], [100 %, 4.2]]}
                  r0: {unit: mOhm, temperatures: [0, 20], values: [60, 20]}
                  pairs: [{resistance: 10 mOhm, time_constant: 1 min}]
                """));
        assertThat(cell.model().circuit().ohmicOhm().at(0.5, 5)).isCloseTo(0.05, within(1e-12));
        assertThat(cell.estimatorSettings()).containsEntry("ekf", Map.of("pairs", 1.0));
    }

    @Test
    void aFitSurvivesWritingAndReading() {
        Cell cell = Cell.read(Cell.LIBRARY.builtIn("panasonic-18650pf").orElseThrow());
        Cell again = Cell.read(InputFile.of(
                "again.yaml",
                FittedCellText.withFit(
                        cell.file().text(),
                        cell.model(),
                        "pso",
                        List.of(new Recording.Builder().build("a: \"b\" #c")))));
        assertThat(again.model())
                .usingRecursiveComparison()
                .ignoringFields("coverage")
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
                .isEqualTo(cell.model());
        assertThat(again.file().text()).containsOnlyOnce("\ncircuit:").contains("Kollmeyer");
    }
}
