package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @TempDir
    Path folder;

    private String refusal(Object... args) {
        Cli result = Cli.run(Stream.concat(Arrays.stream(args), Stream.of("--out", folder.resolve("out")))
                .toArray());
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).startsWith("error: ").doesNotContain("Exception", "\tat ");
        assertThat(folder.resolve("out")).doesNotExist();
        return result.err();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run bbsdt                             | Did you mean 'bbdst'
            run dst --rig nowhere.yaml            | neither a file nor a built-in rig
            run dst --duration 30                 | has no unit
            run dst --duration 0.25s              | ticks of 0.1 s
            run dst --estimators efk              | Did you mean 'ekf'
            run dst --initial-soc 80              | 0.8 or 80%
            run dst --temperature 90              | outside the rig's temperature limits
            run dst --rig sim-modbus --speed 10   | real time
            run dst --sped 10                     | --speed
            run --dashboard bbsdt                 | Did you mean 'bbdst'
            run dst --estimators m=exec:no-such   | 'no-such' is missing
            replay nothing.csv --cell nmc-70ah    | no such file
            replay .                              | not a run's folder
            """)
    void badOptionsExitTwo(String command, String message) {
        assertThat(refusal((Object[]) command.split(" +", -1))).contains(message);
    }

    @Test
    void aMissingPortAndAnOversizedProfileNameTheirLines() throws IOException {
        Path rig = Files.writeString(folder.resolve("rig.yaml"), """
                cell: nmc-70ah
                cycler: {driver: ea-psb, port: /no/such/port}
                limits: {voltage: [2.7 V, 4.25 V], current: [-100 A, 70 A], temperature: [0, 50]}
                """);
        Path profile =
                Files.writeString(folder.resolve("p.yaml"), "steps:\n- Rest for 1 s\n- Discharge at 2C for 1 s\n");
        assertThat(refusal("run", "dst", "--rig", rig))
                .contains("rig.yaml:2: there is no serial port", "Plug the device in");
        assertThat(refusal("run", profile, "--rig", rig)).contains("p.yaml:3: the step needs -140 A", "raise 'limits'");
        assertThat(Cli.passes("check", "dst", "--rig", rig).out()).contains("Duration", "-70.0");
    }

    @Test
    void aRecordingThatTurnsOutBadLeavesNoFolder() throws IOException {
        String header = "Test Time / s,Voltage / V,Current / A\n";
        String flipped = IntStream.range(0, 20)
                .mapToObj(row -> row + (row % 2 == 0 ? ",4.0,0\n" : ",3.9,10\n"))
                .collect(Collectors.joining());
        Path file = folder.resolve("r.csv");
        assertThat(refusal(
                        "replay", Files.writeString(file, header + "0,4,0\n1,4,zero\n2,4,0\n"), "--cell", "nmc-70ah"))
                .contains("r.csv:3: ");
        assertThat(refusal("replay", Files.writeString(file, header + flipped), "--cell", "nmc-70ah"))
                .contains("negate");
        assertThat(refusal("replay", Files.writeString(file, header + "0,48,0\n1,48,0\n"), "--cell", "nmc-70ah"))
                .contains("--series");
    }

    @Test
    void aFolderIsNeverOverwritten() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(Cli.run("run", "dst", "--out", folder).code()).isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void whatIsListedCanBeCopiedAndChecked() throws IOException {
        assertThat(Cli.passes("list").out()).contains("bbdst", "sim-modbus", "Simulated 70 Ah", "ekf", "watlow-f4");
        for (String name : List.of("hsw", "sim-modbus", "lfp-135ah")) {
            assertThat(Cli.passes(
                                    "check",
                                    Files.writeString(
                                            folder.resolve("copy.yaml"),
                                            Cli.passes("list", name).out()))
                            .out())
                    .contains("valid");
        }
    }
}
