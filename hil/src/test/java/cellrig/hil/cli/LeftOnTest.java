package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.map.MapDrivers;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.InputFile;
import cellrig.formats.YamlValue;
import cellrig.hil.ConnectedRig;
import cellrig.hil.RunListener;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Sample;
import cellrig.hil.plan.Execution;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Emulation;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real ports to emulated cyclers, some of which a killed run has left on. */
@Timeout(120)
class LeftOnTest {
    private static final String TESTER =
            "{driver: modbus, map: map.yaml, host: emulated, timeout: 500 ms, accept_no_watchdog: true}";
    private static final Start HALF = new Start(OptionalDouble.of(0.5), OptionalDouble.empty(), 1, 1);

    @TempDir
    Path folder;

    private Emulation emulate() throws Exception {
        String map = MapDrivers.library()
                .builtIn("example-tester")
                .orElseThrow()
                .text()
                .replaceAll("(?m)^.*(watchdog|heartbeat).*\\n", "");
        Files.writeString(
                folder.resolve("map.yaml"),
                map.replace("points:", "points:\n  serial_number: {address: 50, table: input, type: uint32}"));
        Path rig = Files.writeString(
                folder.resolve("emulated.yaml"),
                "cell: nmc-70ah\nchannels: [{name: a, cycler: " + TESTER + "}, {name: b, cycler: " + TESTER + "}]");
        Emulation emulation = Rig.read(InputFile.of(rig), Optional.empty()).emulate(HALF);
        Files.writeString(rig(), emulation.rigText());
        return emulation;
    }

    private Path rig() {
        return folder.resolve("rig.yaml");
    }

    /** As a killed host leaves it. */
    private void leaveOn(int index) throws DeviceException {
        Rig rig = Rig.read(InputFile.of(rig()), Optional.empty());
        Channel channel = rig.channels().get(index);
        try (Connection devices = rig.connectCycler(channel)) {
            devices.cycler(channel)
                    .arm(new Protection(
                            channel.limits().voltageV(), channel.limits().currentA(), Duration.ofSeconds(3)));
            devices.cycler(channel).apply(new Setpoint(35, 4.2));
            assertThat(devices.cycler(channel).read().outputOn()).isTrue();
        }
    }

    /** A folder in which both channels stopped after a few samples, the first by a trip. */
    private Path stoppedRun() throws Exception {
        Path out = folder.resolve("out");
        Rig rig = Rig.read(InputFile.of(rig()), Optional.empty());
        try (ConnectedRig connected = ConnectedRig.open(rig, HALF)) {
            Execution execution = new Execution(
                    connected.plan(Files.writeString(folder.resolve("p.yaml"), "steps: [Charge at 0.5C for 2 s]")
                            .toString()),
                    new RunFolder(out),
                    () -> false);
            connected.run(
                    execution,
                    channel -> new RunListener() {
                        @Override
                        public void sample(Sample sample) {
                            if (sample.row().currentA() > 1) {
                                if (channel.name().equals("a")) {
                                    throw new IllegalStateException("made up");
                                }
                                execution.controls().get(channel).ask(Controls.Action.STOP, "");
                            }
                        }
                    },
                    warning -> {});
        }
        return out;
    }

    private static List<String> ports(Emulation emulation) {
        return Pattern.compile("port: \"?(\\d+)")
                .matcher(emulation.rigText())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void offSwitchesEveryOutputOffAndSaysWhichWasOn() throws Exception {
        try (Emulation emulation = emulate()) {
            leaveOn(1);
            assertThat(Cli.passes("off", rig()).out().lines())
                    .containsExactly("a output: confirmed off", "b output: confirmed off; it was on");
            assertThat(emulation.cyclers().values()).noneMatch(SimulatedCycler::isOn);
        }
    }

    @Test
    void offNeedsNoCellFile() throws Exception {
        try (Emulation emulation = emulate()) {
            leaveOn(1);
            Files.writeString(rig(), emulation.rigText().replaceAll("cell: .*", "cell: gone.yaml"));
            assertThat(rig()).content().contains("gone.yaml");
            Cli.passes("off", rig());
            assertThat(emulation.cyclers().values()).noneMatch(SimulatedCycler::isOn);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "run"})
    void aMissingPortKeepsNoOtherOutputOn(String command) throws Exception {
        try (Emulation emulation = emulate()) {
            leaveOn(1);
            Files.writeString(
                    rig(),
                    emulation
                            .rigText()
                            .replaceFirst(
                                    "cycler: .*",
                                    "cycler: {driver: ea-psb, port: "
                                            + YamlValue.scalar(
                                                    folder.resolve("gone").toString()) + "}"));
            Cli result = command.equals("off")
                    ? Cli.run("off", rig())
                    : Cli.run("run", "dst", "--rig", rig(), "--out", folder.resolve("out"));
            assertThat(result.code()).isEqualTo(command.equals("off") ? 3 : 2);
            assertThat(result.out() + result.err())
                    .contains("there is no serial port", command.equals("off") ? "it was on" : "of b was still on");
            assertThat(emulation.cyclers().values()).noneMatch(SimulatedCycler::isOn);
        }
    }

    @Test
    void aResumeThatIsRefusedSwitchesOffFirst() throws Exception {
        try (Emulation emulation = emulate()) {
            Path out = stoppedRun();
            leaveOn(1);
            Cli refused = Cli.run("resume", out);
            assertThat(refused.code()).isEqualTo(2);
            assertThat(refused.err()).contains("the output of b was still on", "--acknowledge-trip");
            assertThat(emulation.cyclers().values()).noneMatch(SimulatedCycler::isOn);
        }
    }

    @Test
    void cyclersThatHaveSwappedPortsAreRefusedBeforeAnyCurrent() throws Exception {
        try (Emulation emulation = emulate()) {
            Path out = stoppedRun();
            List<String> ports = ports(emulation);
            Path swapped = Files.writeString(
                    folder.resolve("swapped.yaml"),
                    emulation
                            .rigText()
                            .replace(ports.get(0), "@")
                            .replace(ports.get(1), ports.get(0))
                            .replace("@", ports.get(1)));
            List<Double> socs = emulation.cyclers().values().stream()
                    .map(SimulatedCycler::trueSoc)
                    .toList();
            Cli refused = Cli.run("resume", out, "--acknowledge-trip", "--rig", swapped);
            assertThat(refused.code()).isEqualTo(2);
            assertThat(refused.err()).contains("another device answers", "--new-cycler");
            assertThat(emulation.cyclers().values().stream().map(SimulatedCycler::trueSoc))
                    .containsExactlyElementsOf(socs);
            Cli.passes("resume", out, "--acknowledge-trip", "--rig", swapped, "--new-cycler");
        }
    }
}
