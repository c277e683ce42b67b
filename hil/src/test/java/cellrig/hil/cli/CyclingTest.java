package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default estimator over ordinary cycles, on a simulated cell that only resembles its model. */
class CyclingTest {
    private static final String RIG = "{cell: %s, cycler: {driver: sim}, chamber: {driver: sim}, period: 5 s}";
    private static final String CYCLES = """
            steps:
              - repeat: 4
                steps:
                  - Discharge at 1C until Vmin
                  - Rest for 10 minutes
                  - Charge at 1C until Vmax
                  - Hold at Vmax until C/20
                  - Rest for 10 minutes
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a123-26650", "panasonic-18650pf"})
    void theDefaultFollowsTheChargeAndKeepsTheEnergyWithIt(String cell) throws IOException {
        Path profile = Files.writeString(folder.resolve("cycles.yaml"), CYCLES);
        Path rig = Files.writeString(folder.resolve("rig.yaml"), RIG.replace("%s", cell));
        Cli.passes("run", profile, "--rig", rig, "--estimators", "default", "--out", folder.resolve("out"));

        Path estimates = folder.resolve("out/estimates.csv");
        double[] truth = Cli.column(estimates, "Reference SOC / 1");
        double[] soc = Cli.column(estimates, "mh-ekf SOC / 1");
        double[] soe = Cli.column(estimates, "mh-ekf SOE / 1");
        assertThat(Arrays.stream(truth).min().orElseThrow()).isLessThan(0.1);
        double meanSquare = IntStream.range(0, soc.length)
                .mapToDouble(row -> Math.pow(soc[row] - truth[row], 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.02);
        assertThat(soc[soc.length - 1]).as("after a full charge").isGreaterThan(0.98);
        for (int row = 0; row < soe.length; row++) {
            assertThat(soe[row]).isBetween(0.0, 1.0).isCloseTo(soc[row], within(0.1));
        }
    }
}
