package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files in the layouts of real exports. The right results are in the README beside them. */
class AwkwardFilesTest {
    /** These cannot be read until the user chooses a sheet or names columns. */
    private static final Set<String> MAY_BE_REFUSED = Set.of(
            "arbin-two-channels.xlsx",
            "bitrode-no-header.csv",
            "maccor-milli.txt",
            "nasa.csv",
            "biologic-rest-only.mpt");

    @TempDir
    Path folder;

    @Test
    void aCounterThatJumpsAtZeroCurrentIsIgnoredAndNoted() throws IOException {
        JsonNode summary = replay("arbin-counter-assigned.csv");

        assertThat(summary.get("discharged_ah").asDouble()).isCloseTo(1, within(0.001));
        assertThat(summary.get("charged_ah").asDouble()).isCloseTo(0.25, within(0.001));
        assertThat(rmse(summary)).isLessThan(0.05);
        assertThat(summary.get("notes").toString()).contains("arbin-counter-assigned: ", "jump");
    }

    @Test
    void anImpossibleTemperatureIsNotedAndReachesNoReport() throws IOException {
        JsonNode summary = replay("temperature-wrapped.csv");

        assertThat(summary.get("notes").toString()).contains("temperature-wrapped: ", "39 ", "6552.1");
        assertThat(Files.readAllLines(folder.resolve("report.html")))
                .filteredOn(line -> !line.contains("class=\"note\""))
                .noneMatch(line -> line.contains("6552."));
        assertThat(((ObjectNode) summary).without("notes").toString()).doesNotContain("6552.");
    }

    @Test
    void countersCarryTheReferenceAcrossAGap() throws IOException {
        JsonNode summary = replay("battery-archive-gap.csv");

        assertThat(summary.get("ticks").asInt()).isEqualTo(192);
        assertThat(summary.get("duration_s").asDouble()).isEqualTo(3060);
        assertThat(summary.get("final_soc").asDouble()).isCloseTo(1 - 0.75 / 2.9, within(1e-4));
        assertThat(rmse(summary)).isCloseTo(20.90, within(0.01));
    }

    @Test
    void theWholeFolderIsConvertedInOneGo() throws IOException {
        Cli said = Cli.run("convert", Cli.shared("cases/files"), "--out", folder);

        assertThat(said.code()).isEqualTo(2);
        assertThat(said.err()).doesNotContain("Exception");
        assertThat(said.out()
                        .lines()
                        .filter(line -> line.startsWith("Failed: "))
                        .map(line -> Path.of(line.substring(8)).getFileName().toString()))
                .contains("arbin-two-channels.xlsx", "bitrode-no-header.csv")
                .allMatch(name -> MAY_BE_REFUSED.contains(name) || name.contains("table"));
        for (String name : List.of(
                "maccor-minutes",
                "totals-row",
                "bdf-charging-capacity",
                "arbin-no-data-point",
                "landt-record-tab",
                "maccor-aux-temperature",
                "neware-chinese",
                "neware-plan-sheet",
                "digatron-ss-xxx",
                "novonix",
                "repower",
                "gamry.dta",
                "biologic-three-electrode",
                "bdf-unix-time")) {
            Path file = folder.resolve(name + ".bdf.csv");
            double[] seconds = Cli.column(file, "Test Time / s");
            double[] amperes = Cli.column(file, "Current / A");
            assertThat(seconds).as(name).hasSize(107);
            assertThat(seconds[106] - seconds[0]).as(name).isCloseTo(3060, within(0.1));
            assertThat(Cli.column(file, "Voltage / V")[0]).as(name).isEqualTo(4.1);
            assertThat(IntStream.range(1, 107)
                            .mapToDouble(i -> amperes[i] * (seconds[i] - seconds[i - 1]) / 3600)
                            .sum())
                    .as(name)
                    .isCloseTo(-0.75, within(0.001));
        }
        assertThat(said.err().lines())
                .anyMatch(line -> line.contains("landt.bdf.csv: 107 rows over 1:01:00")
                        && line.endsWith("the counter to -0.75 Ah"));
        assertThat(folder.toFile().list()).allMatch(name -> name.endsWith(".bdf.csv"));
    }

    private JsonNode replay(String name) throws IOException {
        Cli.passes(
                "replay",
                Cli.shared("cases/files/" + name),
                "--cell",
                "panasonic-18650pf",
                "--true-soc",
                1,
                "--initial-soc",
                1,
                "--estimators",
                "coulomb",
                "--out",
                folder);
        return Cli.json(folder.resolve("summary.json"));
    }

    private static double rmse(JsonNode summary) {
        return summary.get("scores").findValue("rmse").asDouble();
    }
}
