package cellrig.rigs;

import static cellrig.rigs.Fixtures.LIMITS;
import static cellrig.rigs.Fixtures.atSoc;
import static cellrig.rigs.Fixtures.rig;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.DeviceException;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RigTest {

    @Test
    void aRealRigIsReadWithoutTouchingItsPorts() {
        Rig rig = rig("cell: nmc-70ah", "cycler: {driver: ea-psb, port: /no/such/port}", LIMITS);
        assertThat(rig.kind()).isEqualTo(Rig.Kind.REAL);
        assertThat(rig.channels().get(0).limits().currentA()).isEqualTo(new Range(-210, 70));
        assertThat(rig.channels().get(0).trueSoc(Start.USUAL)).isEmpty();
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

    static List<String> builtInRigs() {
        return Rig.LIBRARY.names();
    }

    @ParameterizedTest
    @MethodSource("builtInRigs")
    void noBuiltInRigNamesARealDevice(String name) {
        assertThat(Rig.read(Rig.LIBRARY.builtIn(name).orElseThrow(), Optional.empty())
                        .kind())
                .isNotEqualTo(Rig.Kind.REAL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {driver: sim}                    | real      | SIMULATED | false
            {driver: ea-psb, port: emulated} | real      | EMULATED  | true
            {driver: ea-psb, host: emulated} | simulated | EMULATED  | false
            {driver: ea-psb, port: a}        | simulated | REAL      | true
            """)
    void theCyclerAndTheSimulationDecideTheClock(String cycler, String time, Rig.Kind kind, boolean realTime) {
        Rig rig = smallRig("cycler: " + cycler, LIMITS, "simulation: {time: " + time + "}");
        assertThat(rig.kind()).isEqualTo(kind);
        assertThat(rig.isRealTime()).isEqualTo(realTime);
    }

    @Test
    void aRehearsalOfARealChannelIsSimulatedAndFaultless() throws DeviceException {
        Rig rig = smallRig(
                LIMITS,
                "simulation: {faults: [{fault: reversed-polarity, at: 0 s}]}",
                "channels: [{cycler: {driver: ea-psb, port: a}}, {cycler: {driver: ea-psb, port: b}}]");
        Channel second = rig.channels().get(1);
        try (Connection connection = rig.rehearse(second, atSoc(0.5))) {
            assertThat(connection.clock().isReal()).isFalse();
            assertThat(connection.cyclers().keySet()).containsExactly(second);
            assertThat(connection.truth().get(second).trueSoc()).isCloseTo(0.5, within(1e-9));
            assertThat(connection.cycler(second).read().voltageV()).isBetween(3.0, 4.2);
        }
    }

    @Test
    void twoRigsInOneProcessKeepTheirOwnTime() throws DeviceException {
        Rig rig = smallRig("cycler: {driver: sim}");
        try (Connection one = rig.connect(Start.USUAL);
                Connection other = rig.connect(Start.USUAL)) {
            one.clock().sleep(Duration.ofHours(1));
            assertThat(other.clock().nanos()).isZero();
        }
    }
}
