package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Coverage;
import cellrig.formats.BadInputException;
import cellrig.hil.cli.Cli;
import cellrig.hil.folder.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a recording's reference begins, when nobody says. A full charge of the log ends 0.001 short of full. */
class AnchorsTest {
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private Recording load(Recordings recordings) throws IOException {
        return recordings.load(LinearCell.file(folder), notes::add).get(0);
    }

    private Recordings of(LinearLog log) throws IOException {
        return Recordings.of(log.save(folder.resolve("a.csv")));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0.3", "0.7, 0.3", "0.95, 0.96"})
    void aFullChargeAnchorsWhatCameBefore(double start, double next) throws IOException {
        Recording recording = load(of(new LinearLog(start).to(next).fullCharge().to(0.5)));
        assertThat(recording.soc(0)).isCloseTo(start, within(0.002));
        assertThat(recording.soc(recording.size() - 1)).isCloseTo(0.5, within(0.002));
        assertThat(notes).anyMatch(note -> note.contains("a: the start is not full"));
    }

    @Test
    void aFullStartThatTheChargeConfirmsNeedsNoNote() throws IOException {
        assertThat(load(of(new LinearLog(1).to(0.3).fullCharge())).soc(0)).isEqualTo(1);
        assertThat(notes).noneMatch(note -> note.contains("start"));
    }

    @Test
    void aStatedStartStandsButIsQuestioned() throws IOException {
        assertThat(load(of(new LinearLog(0.4).fullCharge()).trueSoc(0.6)).soc(0))
                .isEqualTo(0.6);
        assertThat(notes).anyMatch(note -> note.contains("stated as 60.0 %") && note.contains("gives 40.1 %"));
    }

    @Test
    void aGapIsAnchoredByTheNextFullChargeInAReplayToo() throws IOException {
        Recording recording = load(of(new LinearLog(1).to(0.9).gap(0.4).fullCharge()));
        assertThat(recording.soc(72)).isCloseTo(0.9, within(1e-6));
        assertThat(recording.soc(73)).isCloseTo(0.4, within(0.002));

        Summary summary = Replay.of(folder.resolve("a.csv"))
                .cell(LinearCell.file(folder))
                .trueSoc(1)
                .estimator("mine", Counter::new)
                .run(folder.resolve("out"));
        assertThat(summary.score("mine").samples()).isEqualTo(recording.size() - 1);
        assertThat(summary.notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("counted back from the next full charge"),
                        note -> assertThat(note).contains("gives no temperature"));
    }

    @Test
    void aReplayIsScoredFromItsFirstCurrent() throws IOException {
        Summary summary = Replay.of(new LinearLog(0.25).fullCharge().save(folder.resolve("a.csv")))
                .cell(LinearCell.file(folder))
                .estimators("coulomb")
                .initialSoc(0.15)
                .run(folder.resolve("out"));
        assertThat(summary.score("coulomb").samples()).isEqualTo(summary.ticks() - 1);
        assertThat(summary.score("coulomb").rmse()).isCloseTo(10, within(0.2));
        assertThat(folder.resolve("out/report.html")).content().contains("the start is not full");
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.1, first voltage is 3.50 V", "0.7, 0.9, takes in 20.0 %"})
    void oneThatIsPlainlyNotFullHasNoReference(double start, double end, String why) throws IOException {
        Recordings recordings = of(new LinearLog(start).to(end));
        assertThat(load(recordings).soc(0)).isNaN();
        assertThat(notes).anyMatch(note -> note.contains(why) && note.contains("--true-soc"));
        assertThatThrownBy(Scoring.of(recordings, LinearCell.file(folder)).estimator("mine", FixedHealth::new)::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nothing could be scored");
    }

    @Test
    void withNoCutOffsAHoldShowsWhatFullIs() throws IOException {
        Recording recording = of(new LinearLog(0.2).fullCharge().to(0.1))
                .read(new CellModel(2, 1, null, null, Coverage.UNSTATED), Optional.empty(), Progress.NONE)
                .get(0)
                .recording();
        assertThat(recording.soc(0)).isCloseTo(0.2, within(0.002));
    }

    @Test
    void cellsInParallelAreSuspectedUntilTheyAreStated() throws IOException {
        Recordings pack = of(new LinearLog(1, 2, 3).to(0.1));
        load(pack);
        assertThat(notes).anyMatch(note -> note.contains("2.7 times") && note.contains("--parallel 3"));

        notes.clear();
        Recording recording = load(pack.parallel(3));
        assertThat(recording.currentA(1)).isCloseTo(-1, within(1e-6));
        assertThat(recording.soc(recording.size() - 1)).isCloseTo(0.1, within(1e-6));
        assertThat(notes).noneMatch(note -> note.contains("--parallel"));
    }

    @Test
    void aRestGivesAwayAShallowDischargeOfCellsInParallel() throws IOException {
        of(new LinearLog(1, 2.9, 2).to(0.6).rest(300)).load("panasonic-18650pf", notes::add);
        assertThat(notes).anyMatch(note -> note.contains("rests at 3.80 V") && note.contains("--parallel"));
    }

    @Test
    void theMeasuredChargesAreCountedBackFromTheirEnds() throws IOException {
        for (Recording charge : Recordings.of(Cli.shared("data/lfp/charges")).load("a123-26650", Progress.NONE)) {
            double putInAh = IntStream.range(0, charge.size())
                    .mapToDouble(row -> charge.currentA(row) * charge.dtS(row) / 3600)
                    .sum();
            assertThat(charge.soc(0)).isCloseTo(1 - putInAh / 2.58, within(0.005));
        }
    }
}
