package cellrig.rigs.internal.bench;

import static cellrig.rigs.Fixtures.LIMITS;
import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.atSoc;
import static cellrig.rigs.Fixtures.rig;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Emulation;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectorTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sim",
                "sim-binder",
                "sim-itech",
                "sim-itech-tcp",
                "sim-maps",
                "sim-modbus",
                "sim-neware",
                "sim-pace"
            })
    void aSetpointReachesItsOwnChannelsCellAndNoOther(String name) throws DeviceException {
        String text = Rig.LIBRARY.builtIn(name).orElseThrow().text();
        Rig rig = rig(text, "simulation: {time: simulated}");
        Channel last = rig.channels().get(rig.channels().size() - 1);
        try (Connection connection = rig.connect(atSoc(0.5))) {
            Cycler cycler = connection.cycler(last);
            cycler.arm(new Protection(last.limits().voltageV(), last.limits().currentA(), Duration.ofSeconds(3)));
            cycler.apply(new Setpoint(-2, last.limits().voltageV().low()));
            connection.clock().sleep(Duration.ofMillis(500));
            assertThat(rig.channels())
                    .allSatisfy(channel -> assertThat(
                                    connection.truth().get(channel).trueCurrentA())
                            .isCloseTo(channel.equals(last) ? -2 : 0, within(0.02)));
            assertThat(connection.chamber().orElseThrow().read().temperatureC()).isCloseTo(25, within(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {driver: sim}                    | {driver: sim}
            {driver: ea-psb, port: emulated} | {driver: pace-bms, port: emulated, cells: 4, sensors: 2}
            """)
    void aMonitorsReadingsJoinItsCyclers(String cycler, String monitor) throws DeviceException {
        Rig rig = smallRig("series: 4", "cycler: " + cycler, "monitor: " + monitor, "simulation: {time: simulated}");
        try (Connection connection = rig.connect(atSoc(0.5))) {
            CyclerReading reading = connection.cycler(rig.channels().get(0)).read();
            assertThat(reading.bmsSoc()).isCloseTo(0.5, within(0.01));
            assertThat(reading.maxCellV()).isCloseTo(reading.voltageV() / 4, within(0.05));
        }
    }

    @Test
    void aWireFaultStrikesOnlyItsOwnDeviceAndOnlyForItsTime() throws DeviceException {
        Rig rig = smallRig(
                "cycler: {driver: ea-psb, port: emulated}",
                "chamber: {driver: watlow-f4, port: emulated}",
                "simulation: {time: simulated, faults: [{fault: unplugged, at: 0 s, for: 1 min}]}");
        try (Connection connection = rig.connect(Start.USUAL)) {
            Cycler cycler = connection.cycler(rig.channels().get(0));
            assertThatThrownBy(cycler::read).hasMessageContaining("no reply");
            assertThat(connection.chamber().orElseThrow().read().temperatureC()).isEqualTo(25);
            connection.clock().sleep(Duration.ofMinutes(1));
            assertThat(cycler.read().voltageV()).isBetween(4.1, 4.2);
        }
    }

    @Test
    void aRealRigWithAMissingPortNamesItsLine() {
        assertRefused(
                () -> smallRig(LIMITS, "cycler: {driver: ea-psb, port: /no/such/port}")
                        .connect(Start.USUAL),
                "rig.yaml:2",
                "there is no serial port");
    }

    @Test
    void aServedRigIsARealOneToWhoeverReadsItsText() throws DeviceException {
        Rig rig = rig("cell: nmc-70ah", "cycler: {driver: modbus, map: example-tester, host: emulated, timeout: 30 s}");
        try (Emulation emulation = rig.emulate(atSoc(0.5))) {
            Rig served = rig(emulation.rigText());
            assertThat(served.kind()).isEqualTo(Rig.Kind.REAL);
            try (Connection connection = served.connect(Start.USUAL)) {
                assertThat(connection.truth()).isEmpty();
                assertThat(connection.cycler(served.channels().get(0)).read().voltageV())
                        .isCloseTo(
                                emulation
                                        .cyclers()
                                        .get(rig.channels().get(0))
                                        .measure()
                                        .voltageV(),
                                within(0.005));
            }
        }
    }
}
