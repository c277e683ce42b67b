package cellrig.compatibility;

import static cellrig.compatibility.Build.CURRENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A cell that a release fitted and trained gives the same estimates here. */
class FittedCellTest {
    /** Measured, and sampled every 10 s, so that fitting and training take seconds. */
    private static final Path DATA = CURRENT.root()
            .resolve(System.getenv().getOrDefault("CELLRIG_SHARED", "../shared"))
            .resolve("data/dmegc");

    /** The states of every estimator but the default, which is free to improve. */
    private static final String FIXED_ESTIMATES = "(?!mh-ekf ).* SO[CE] / 1";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("cellrig.compatibility.Build#releases")
    void everyEstimatorRunsFromTheStoredCellAndModels(Build release) throws Exception {
        assumeTrue(Files.isDirectory(DATA), "The measured data are missing. Set CELLRIG_SHARED.");
        String first = recording("fit/cell1_random01");
        String second = recording("fit/cell1_random02");
        String slow = recording("fit/cell1_rt_c_2");
        release.run(
                scratch, "fit", first, second, slow, "--capacity=2.752Ah", "--voltage=2.5V,4.2V", "--out=cell.yaml");
        release.run(scratch, "train", first, second, "--cell=cell.yaml");

        Csv before = replay(release, "before");
        Csv after = replay(CURRENT, "after");

        assertThat(before.header()).contains("bpnn-dekf SOC / 1", "bpnn-ekf SOC / 1", "lssvm-pf SOE / 1");
        assertThat(after.rows()).hasSameSizeAs(before.rows());
        after.assertBeginsWith(before, FIXED_ESTIMATES);
        assertThat(after.column("mh-ekf SOC / 1")).doesNotContain("");

        CURRENT.run(scratch, "run", "dst", "--cell=cell.yaml", "--duration=1min", "--estimators=all", "--out=live");
        Csv live = Csv.read(scratch.resolve("live").resolve(Csv.ESTIMATES));
        List<String> states = before.header().stream()
                .filter(heading -> heading.matches(FIXED_ESTIMATES))
                .toList();
        assertThat(states)
                .allSatisfy(state -> assertThat(live.last(state)).as(state).isBetween(0.0, 1.1));
    }

    private Csv replay(Build build, String out) throws Exception {
        String unseen = recording("check/cell2_random10");
        build.run(scratch, "replay", unseen, "--cell=cell.yaml", "--estimators=all", "--true-soc=1", "--out=" + out);
        return Csv.read(scratch.resolve(out).resolve(Csv.ESTIMATES));
    }

    private static String recording(String name) {
        return DATA.resolve(name + ".bdf.csv.gz").toString();
    }
}
