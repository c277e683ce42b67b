package cellrig.rigs.internal.bench;

import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.rig;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.time.SimulatedClock;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.rigs.Channel;
import cellrig.rigs.Emulation;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import cellrig.rigs.Supervision;
import cellrig.rigs.internal.rigfile.RigConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigEmulatorsTest {

    private int ports;

    private String served(String... lines) throws IOException {
        RigConfig rig = RigConfig.read(
                InputFile.of("rig.yaml", "cell: nmc-70ah\n" + String.join("\n", lines)), Optional.empty(), Path.of(""));
        return new RigEmulators(rig, SimulatedBench.of(rig.channels(), Start.USUAL, new SimulatedClock(), true))
                .rigText((address, emulator) -> Integer.toString(7000 + ++ports));
    }

    @Test
    void theTextKeepsEverythingButThePortsAndTheSimulation() throws IOException {
        String text = served(
                "series: 2",
                "cycler: {driver: ea-psb, port: emulated, echo: true}",
                "chamber: {driver: watlow-f4t, host: emulated}",
                "limits: {current: [-1C, 5 A]}",
                "period: 200 ms",
                "safe_temperature: 20",
                "notify: tell me",
                "simulation: {soc: 0.5}");
        assertThat(text)
                .startsWith(Emulation.HEADER)
                .contains("port: 7001, echo: false", "host: 127.0.0.1, port: 7002")
                .doesNotContain("simulation");
        Rig again = rig(text);
        assertThat(again).extracting(Rig::periodMs, Rig::safeTemperatureC).containsExactly(200L, 20.0);
        assertThat(again.notifyCommand().orElseThrow().words()).containsExactly("tell", "me");
        assertThat(again.channels().get(0).seriesCells()).isEqualTo(2);
        assertThat(again.channels().get(0).limits().currentA()).isEqualTo(new Range(-70, 5));
    }

    @Test
    void theTextKeepsHowEachChannelIsWatched() throws IOException {
        Channel channel = rig(served(
                        "instrument: {delay: 2 s}",
                        "outage: {longest: 1 minute}",
                        "channels:",
                        "- cycler: {driver: ea-psb, port: emulated}",
                        "  supervision: {voltage-jump: off}",
                        "  start_voltage: [3 V, 4 V]"))
                .channels()
                .get(0);
        assertThat(channel.describesInstrument()).isTrue();
        assertThat(channel.supervision().longestOutage(false)).hasMinutes(1);
        assertThat(channel.supervision().response(Supervision.Check.VOLTAGE_JUMP))
                .isEqualTo(Supervision.Response.OFF);
        assertThat(channel.supervision().startVoltageV()).contains(new Range(3, 4));
    }

    @ParameterizedTest
    @CsvSource({"emulated, 2", "emulated-bus, 1"})
    void devicesShareAPortOnlyIfItHasAName(String port, int expected) throws IOException {
        String cycler = "cycler: {driver: modbus, map: example-tester, port: " + port;
        String text = served(
                "channels:", "- {name: left, " + cycler + ", unit: 1}}", "- {name: right, " + cycler + ", unit: 2}}");
        assertThat(ports).isEqualTo(expected);
        assertThat(rig(text).channels()).extracting(Channel::name).containsExactly("left", "right");
    }

    @Test
    void aChamberThatIsSetByHandNeedsNoPort() throws IOException {
        assertThat(served("cycler: {driver: ea-psb, port: emulated}", "chamber: {driver: manual}"))
                .contains("chamber: {driver: manual}");
        assertThat(ports).isEqualTo(1);
    }

    @Test
    void theSimulatedDriverHasNothingToServe() {
        assertRefused(() -> served("cycler: {driver: sim}"), "rig.yaml:2", "no wire protocol");
    }
}
