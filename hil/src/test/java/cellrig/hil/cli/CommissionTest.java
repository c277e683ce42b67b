package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.YamlValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommissionTest {
    @TempDir
    Path folder;

    private Path realRig(String more) throws IOException {
        return Files.writeString(
                folder.resolve("bench.yaml"),
                "cell: panasonic-18650pf\ncycler: {driver: ea-psb, port: "
                        + YamlValue.scalar(folder.resolve("no-port").toString())
                        + "}\nlimits: {voltage: [2.45 V, 4.25 V], current: [-6 A, 2 A], temperature: [0, 45]}\n"
                        + more);
    }

    @Test
    void aSimulatedRigNeedsNoConfirmation() {
        Cli result = Cli.passes("commission", "sim-rough", "--out", folder.resolve("rough.yaml"), "--current", "20A");
        assertThat(result.err()).contains("up to 20 A");
        assertThat(result.out()).startsWith("PASSED").contains("refresh: 500 ms", "rough.commissioning.html");
    }

    @Test
    void aRealRigIsNotEvenOpenedWithNobodyToConfirmTheCurrent() throws IOException {
        Path rig = realRig("");
        Cli result = Cli.run("commission", rig, "--out", rig);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("up to 0.58 A", "--yes").doesNotContain("no-port");
        assertThat(Cli.run("commission", rig, "--out", rig, "--yes").err()).contains("no-port");
    }

    @Test
    void checkSuggestsItOnARealRigUntilItHasBeenDone() throws IOException {
        assertThat(Cli.passes("check", "Rest for 1 s", "--rig", realRig("")).err())
                .contains("cellrig commission");
        assertThat(Cli.passes("check", "Rest for 1 s", "--rig", realRig("instrument: {delay: 0 s}"))
                        .err())
                .doesNotContain("commission'");
        assertThat(Cli.passes("check", "Rest for 1 s", "--rig", "sim").err()).doesNotContain("commission'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim            | --current  | 500 A | does not fit the limits
            sim            | --current  | 5     | has no unit
            sim            | --true-soc | 1     | too near a cut-off
            sim            | --channel  | left  | no channel
            sim-neware     | --meter    | 3.7 V | one for each channel
            sim-neware-api | --seed     | 1     | cannot be told a current
            """)
    void badInputWritesNothing(String rig, String option, String value, String message) {
        Cli result = Cli.run("commission", rig, "--out", folder.resolve("out.yaml"), option, value);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
