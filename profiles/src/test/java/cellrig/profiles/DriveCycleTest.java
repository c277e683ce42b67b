package cellrig.profiles;

import static cellrig.profiles.Playing.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.formats.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriveCycleTest {
    @TempDir
    Path folder;

    private double[] playTable(String table, String settings) throws IOException {
        Files.writeString(folder.resolve("t.csv"), table);
        return new Playing(InputFile.of(
                        Files.writeString(folder.resolve("p.yaml"), "steps: [{play: t.csv, " + settings + "}]")))
                .values();
    }

    @ParameterizedTest
    @CsvSource({"bbdst, 92.5 W, 3000, -20.925", "dst, 100 W, 3600, -12.5"})
    void aBuiltInCycleHasItsPublishedLengthAndMean(String name, String peak, int ticks, double mean) {
        InputFile profile = steps("{play: " + name + ", peak: " + peak + "}");
        double[] watts = new Playing(profile).values();
        assertThat(new Playing(profile).tick().mode()).isEqualTo(Demand.Mode.POWER);
        assertThat(watts).hasSize(ticks);
        assertThat(Arrays.stream(watts).average().orElseThrow()).isCloseTo(mean, within(1e-9));
    }

    @Test
    void nedcCoversItsPublishedDistance() {
        // With rolling resistance as the only loss, the net energy is m g Crr times the distance.
        String vehicle =
                "{mass: 1000 kg, drag_coefficient: 0, rolling_resistance: 0.01, auxiliary_power: 0 W, efficiency: 1, regeneration: 1, cells: 1}";
        double[] watts = new Playing(steps("{play: nedc, vehicle: " + vehicle + "}")).values();
        assertThat(watts).hasSize(11_800);
        // Sampling at the start of each tick leaves out k m a² dt / 2 per second of changing speed: under 1 % here.
        assertThat(-0.1 * Arrays.stream(watts).sum() / 98.1).isCloseTo(11_013, withinPercentage(1.5));
    }

    @Test
    void cruisingNeedsDragRollingAndAuxiliaryPower() {
        double speed = 120 / 3.6;
        double expectedW = 250 + (1600 * 9.81 * 0.009 + 0.5 * 1.2 * 0.33 * 2.51 * speed * speed) * speed / 0.88;
        assertThat(new Playing(steps("{play: hsw, vehicle: {cells: 100}}")).values()[9000])
                .isCloseTo(-expectedW / 100, within(1e-9));
    }

    @Test
    void aTableIsHeldOrInterpolatedWithItsDeclaredSign() throws IOException {
        String table = "Time / s,Current / mA\n0,1000\n0.2,3000\n0.4,-1000\n";
        assertThat(playTable(table, "positive: discharge")).containsExactly(-1, -1, -3, -3);
        assertThat(playTable(table, "positive: charge, between: interpolate, repeat: 2"))
                .containsExactly(1, 2, 3, 1, 1, 2, 3, 1);
    }

    @Test
    void aTableAsPybammWritesItNeedsItsUnit() throws IOException {
        String table = "# A drive cycle\n0,0.5\n0.1,1\n0.2,0\n";
        assertThat(playTable(table, "positive: discharge, unit: C")).containsExactly(-5, -10);
        assertThatThrownBy(() -> playTable(table, "positive: discharge")).hasMessageContaining("unit: A");
    }

    @Test
    void doubtsAboutATableAreRefused() {
        String table = "time_s,current_A,power_W\n0,1,4\n1,2,8\n";
        assertThatThrownBy(() -> playTable(table, "positive: charge")).hasMessageContaining("which column");
        assertThatThrownBy(() -> playTable(table, "column: power")).hasMessageContaining("which way");
        assertThatThrownBy(() -> playTable(table, "column: power, unit: A")).hasMessageContaining("another unit");
        assertThatThrownBy(() -> playTable(table + "0.5,1,1\n", "column: power"))
                .hasMessageContaining("t.csv:4: time goes back");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time / s,Current / A\n0,NaN",
                "Time / s,Current / A\n,1",
                "Time / s,Current / A\n#N/A,1",
                "Clock / s,Load / A\n,1"
            })
    void aBadFirstRowIsRefusedAndNotTakenForATitle(String top) {
        assertThatThrownBy(() -> playTable(top + "\n1,2\n2,2\n3,0\n", "positive: charge"))
                .hasMessageContaining("t.csv:2: the row lacks");
    }

    @Test
    void aColumnOfDurationsIsPlayedRowByRow() throws IOException {
        assertThat(playTable("duration_s,current_A\n0.1,1\n0.2,2\n0.3,3\n", "positive: charge"))
                .containsExactly(1, 2, 2, 3, 3, 3);
        assertThat(playTable("Time (hh:mm:ss),Current (A)\n00:00:00,1\n00:00:02,0\n", "positive: charge"))
                .hasSize(20);
    }

    @Test
    void aFileThatIncludesItselfIsRefused() throws IOException {
        InputFile file = InputFile.of(Files.writeString(folder.resolve("p.yaml"), "steps: [{include: p.yaml}]"));
        assertThatThrownBy(() -> Profile.read(file, Playing.SCALE)).hasMessageContaining("includes itself");
    }
}
