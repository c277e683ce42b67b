package cellrig.compatibility;

import static cellrig.compatibility.Build.CURRENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that a release gave users to start from still work: those of {@code init}, and copies of the built-in. */
class InputFilesTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("cellrig.compatibility.Build#releases")
    void starterFilesRun(Build release) throws Exception {
        release.run(scratch, "init");

        assertThat(CURRENT.run(scratch, "check", "campaign.yaml", "--rig", "rig.yaml"))
                .contains(" valid");
        release.run(scratch, "run", "profile.yaml", "--rig", "rig.yaml", "--out", "before");
        CURRENT.run(scratch, "run", "profile.yaml", "--rig", "rig.yaml", "--out", "after");

        JsonNode before = Json.read(scratch.resolve("before").resolve(Json.SUMMARY));
        JsonNode after = Json.read(scratch.resolve("after").resolve(Json.SUMMARY));
        // The profile has a voltage hold, whose control is free to improve.
        assertThat(after.required("discharged_ah").asDouble())
                .isCloseTo(before.required("discharged_ah").asDouble(), withinPercentage(2));
    }

    @ParameterizedTest
    @MethodSource
    void builtInFilePassesCheck(Build release, Path file) throws Exception {
        assertThat(CURRENT.run(scratch, "check", release.root().resolve(file).toString()))
                .contains(" valid")
                .doesNotContain("the preview ended as");
    }

    /** A map is checked as part of a rig. */
    @ParameterizedTest
    @MethodSource
    void builtInRegisterMapPassesCheck(Build release, Path file) throws Exception {
        String map = Files.readString(Files.copy(release.root().resolve(file), scratch.resolve("map.yaml")));
        String device = "{driver: modbus, map: map.yaml, port: emulated";
        String cycler = "cycler: {driver: ea-psb, port: emulated}\n";
        String devices;
        if (map.contains("set_current:")) {
            devices = "cycler: " + device + "}";
        } else if (map.contains("cell_voltages:")) {
            devices = cycler + "monitor: " + device + ", cells: 4, sensors: 2}";
        } else {
            devices = cycler + "chamber: " + device + "}";
        }
        Files.writeString(scratch.resolve("rig.yaml"), "cell: nmc-70ah\nseries: 4\n" + devices + "\n");

        assertThat(CURRENT.run(scratch, "check", "rig.yaml")).contains(" valid");
    }

    static List<Arguments> builtInFilePassesCheck() throws IOException {
        return builtIn("profiles", "rigs");
    }

    static List<Arguments> builtInRegisterMapPassesCheck() throws IOException {
        return builtIn("drivers");
    }

    private static List<Arguments> builtIn(String... modules) throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (Build release : Build.releases()) {
            for (String module : modules) {
                Path library = Path.of(module, "library");
                Folders.find(release.root().resolve(library), "*.yaml").stream()
                        .filter(file -> !file.toString().endsWith(".models.yaml"))
                        .forEach(file -> cases.add(Arguments.of(release, library.resolve(file))));
            }
        }
        return cases;
    }
}
