package cellrig.compatibility;

import static cellrig.compatibility.Build.CURRENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A release writes a run folder, and this checkout reports, replays and resumes a copy of it. */
class RunFolderTest {
    /** The reference, and the estimates whose equations are fixed. The default estimator is free to improve. */
    private static final String FIXED_ESTIMATES = "Test Time / s|(Reference|coulomb|ekf) SO[CE] (Sigma )?/ 1";

    /** As a share of the discharge. A stop costs a tick or two of current, and the noise differs after it. */
    private static final double CHARGE_TOLERANCE = 0.005;

    private static final Map<List<Object>, FutureTask<Path>> WRITTEN = new ConcurrentHashMap<>();

    @TempDir
    static Path store;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("all")
    void reportSaysAllThatTheReleaseSaid(Build release, Scenario scenario) throws Exception {
        Path stored = written(release, scenario);
        Path before = rebuildReports(release, stored, "before");
        Path after = rebuildReports(CURRENT, stored, "after");

        assertThat(Folders.find(before, Report.FILE)).isNotEmpty();
        for (Path report : Folders.find(before, Report.FILE)) {
            assertThat(Report.factsAndRoundings(after.resolve(report)))
                    .as("%s: %s", scenario, report)
                    .containsAll(Report.facts(before.resolve(report)));
        }
        assertUntouched(stored, after);
    }

    @ParameterizedTest
    @MethodSource("all")
    void replayGivesEveryRowAndTheSameEstimates(Build release, Scenario scenario) throws Exception {
        Path stored = written(release, scenario);
        Path copy = Folders.copy(stored, scratch.resolve("copy"));

        for (Path run : runs(stored)) {
            Path out = scratch.resolve("replay").resolve(run);
            CURRENT.run(scratch, "replay", copy.resolve(run).toString(), "--out", out.toString());

            Csv samples = Csv.read(stored.resolve(run).resolve(Csv.SAMPLES));
            Csv estimates = Csv.read(out.resolve(Csv.ESTIMATES));
            assertThat(estimates.rows().size())
                    .as("Rows replayed")
                    .isEqualTo(samples.rows().size());
            estimates.assertBeginsWith(samples, "Test Time / s");
            estimates.assertBeginsWith(estimatesOfStoredSamples(stored.resolve(run)), FIXED_ESTIMATES);
        }
        assertUntouched(stored, copy);
    }

    @ParameterizedTest
    @MethodSource("stopped")
    void resumeKeepsWhatWasStoredAndEndsLikeAnUnbrokenRun(Build release, Scenario scenario) throws Exception {
        Path stored = written(release, scenario);
        Path resumed = Folders.copy(stored, scratch.resolve("copy"));

        CURRENT.run(scratch, "resume", resumed.toString());

        for (Path file : Folders.find(stored, "{" + Csv.SAMPLES + "," + Json.EVENTS + "}")) {
            assertThat(Files.readString(resumed.resolve(file)).startsWith(Csv.wholeLines(stored.resolve(file))))
                    .withFailMessage("%s: %s no longer begins with the bytes that were stored", scenario, file)
                    .isTrue();
        }
        for (Path run : runs(stored)) {
            Csv.read(resumed.resolve(run).resolve(Csv.ESTIMATES))
                    .assertBeginsWith(estimatesOfStoredSamples(stored.resolve(run)), FIXED_ESTIMATES);
        }
        assertEndsLike(written(release, scenario.unbroken()), resumed);
    }

    @ParameterizedTest
    @MethodSource("finished")
    void resumeRepeatsNothingThatWasFinished(Build release, Scenario scenario) throws Exception {
        Path stored = written(release, scenario);
        Path copy = Folders.copy(stored, scratch.resolve("copy"));

        CURRENT.run(scratch, "resume", copy.toString());

        assertUntouched(stored, copy);
    }

    @ParameterizedTest
    @MethodSource("finished")
    void theSameInputFilesGiveTheSameRun(Build release, Scenario scenario) throws Exception {
        assertEndsLike(written(release, scenario), scenario.write(CURRENT, scratch));
    }

    private static void assertEndsLike(Path unbroken, Path actual) throws IOException {
        assertThat(Folders.find(actual, "*")).containsAll(Folders.find(unbroken, "*"));
        for (Path file : Folders.find(unbroken, Json.SUMMARY)) {
            JsonNode summary = Json.read(actual.resolve(file));
            assertThat(summary.path("outcome").asText()).as("%s", file).isEqualTo("passed");
            assertThat(Json.keys(summary)).as("%s", file).containsAll(Json.keys(Json.read(unbroken.resolve(file))));
        }
        for (Path run : runs(unbroken)) {
            assertSameRun(unbroken.resolve(run), actual.resolve(run));
        }
    }

    private static void assertSameRun(Path unbroken, Path actual) throws IOException {
        Csv expected = Csv.read(unbroken.resolve(Csv.SAMPLES));
        Csv samples = Csv.read(actual.resolve(Csv.SAMPLES));
        assertThat(samples.header()).containsAll(expected.header());
        assertThat(samples.last("Step Count / 1")).as("Steps of %s", actual).isEqualTo(expected.last("Step Count / 1"));
        assertThat(samples.last("Profile Time / s"))
                .as("Time played in %s", actual)
                .isCloseTo(expected.last("Profile Time / s"), within(0.25));

        Csv estimates = Csv.read(actual.resolve(Csv.ESTIMATES));
        assertThat(estimates.rows().size())
                .as("Estimates of %s", actual)
                .isEqualTo(samples.rows().size());
        estimates.assertBeginsWith(samples, "Test Time / s");

        JsonNode expectedTotals = Json.read(unbroken.resolve(Json.SUMMARY));
        JsonNode totals = Json.read(actual.resolve(Json.SUMMARY));
        double movedAh = expectedTotals.required("discharged_ah").asDouble();
        for (String key : List.of("discharged_ah", "charged_ah")) {
            assertThat(totals.required(key).asDouble())
                    .as("%s of %s", key, actual)
                    .isCloseTo(expectedTotals.required(key).asDouble(), within(CHARGE_TOLERANCE * movedAh));
        }
    }

    private static void assertUntouched(Path stored, Path copy) throws IOException {
        for (Path file : Folders.find(stored, "*.{csv,json,jsonl,yaml,xml}")) {
            assertThat(copy.resolve(file)).hasSameBinaryContentAs(stored.resolve(file));
        }
    }

    /** A kill can leave either file ahead of the other. */
    private static Csv estimatesOfStoredSamples(Path run) throws IOException {
        Csv estimates = Csv.read(run.resolve(Csv.ESTIMATES));
        int rows = Math.min(
                estimates.rows().size(),
                Csv.read(run.resolve(Csv.SAMPLES)).rows().size());
        return new Csv(estimates.file(), estimates.header(), estimates.rows().subList(0, rows));
    }

    /** The folders that hold a profile's run, relative to the root. Soaks and preparations are left out. */
    private static List<Path> runs(Path root) throws IOException {
        List<Path> runs = Folders.find(root, Csv.SAMPLES).stream()
                .map(samples -> samples.resolveSibling(""))
                .filter(run -> !run.endsWith("soak") && !run.endsWith("prepare"))
                .toList();
        assertThat(runs).as("Runs under %s", root).isNotEmpty();
        return runs;
    }

    private Path rebuildReports(Build build, Path stored, String name) throws Exception {
        Path copy = Folders.copy(stored, scratch.resolve(name).resolve("run"));
        Folders.delete(copy, Report.FILE);
        build.run(scratch, "report", copy.toString());
        return copy;
    }

    /** Each folder is written once, by the first test that asks for it. */
    private static Path written(Build release, Scenario scenario) throws Exception {
        FutureTask<Path> task = WRITTEN.computeIfAbsent(
                List.of(release, scenario),
                key -> new FutureTask<>(() -> scenario.write(release, store.resolve(release + " " + scenario))));
        task.run();
        return task.get();
    }

    static List<Arguments> all() throws IOException {
        return cases(scenario -> true);
    }

    static List<Arguments> finished() throws IOException {
        return cases(Scenario::isFinished);
    }

    static List<Arguments> stopped() throws IOException {
        return cases(scenario -> !scenario.isFinished());
    }

    private static List<Arguments> cases(Predicate<Scenario> wanted) throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (Build release : Build.releases()) {
            Stream.of(Scenario.values()).filter(wanted).forEach(scenario -> cases.add(Arguments.of(release, scenario)));
        }
        return cases;
    }
}
