package cellrig.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.profiles.SlowBench.Slowness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
    @Test
    void anEndAtTheCutOffLeavesOnlyTheIncludedProfileAndNamesWhatItSkipped(@TempDir Path folder) throws IOException {
        Path inner = Files.writeString(
                folder.resolve("inner.yaml"),
                "steps:\n- steps: [{step: Discharge at 1C for 1 hour, at_limit: end}]\n- Rest for 7 s");
        Path outer = Files.writeString(
                folder.resolve("outer.yaml"), "steps:\n- include: inner.yaml\n- {repeat: 2, steps: [Rest for 1 s]}");
        SlowBench bench = new SlowBench(Slowness.NONE, 0.2, Profile.read(InputFile.of(outer), Playing.SCALE));
        assertThat(bench.ticks).hasSize(3).endsWith(10, 10);
        assertThat(bench.player.neverReached()).containsExactly(new Location(inner.toString(), 3));
        assertThat(bench.notices).containsExactly("this step was never reached: " + inner + ":3");
    }

    @Test
    void cyclesFollowAPulseTestThatEmptiesTheCellEarly() {
        SlowBench bench =
                new SlowBench(Slowness.NONE, 0.25, "include: hppc", "{repeat: 3, steps: [Charge at 1C for 7 s]}");
        assertThat(bench.ticks).endsWith(70, 70, 70);
        assertThat(bench.notices).last().asString().contains("never reached", "hppc");
    }

    @Test
    void aProfileThatCanNeitherChargeNorDischargeFails() {
        SlowBench bench = new SlowBench(
                Slowness.NONE, 0.5, "Charge at 1C until 3.1 V", "Rest for 5 s", "Discharge at 1C until 4.1 V");
        assertThat(bench.player.failure())
                .hasValueSatisfying(why -> assertThat(why).contains("swapped"));
    }

    @Test
    void aCellThatIsThereAlreadyIsToldOfButIsNoFailure() {
        SlowBench bench = new SlowBench(Slowness.NONE, 0.5, "Charge at 1C until 3.5 V", "Rest for 5 s");
        assertThat(bench.player.failure()).isEmpty();
        assertThat(bench.player.didNothing()).isTrue();
        assertThat(bench.notices).singleElement().asString().contains("no charge was moved");
    }
}
