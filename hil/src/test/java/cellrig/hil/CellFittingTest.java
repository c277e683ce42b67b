package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.BadInputException;
import cellrig.formats.Range;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CellFittingTest {
    @TempDir
    Path folder;

    private Recordings recordings;

    @BeforeEach
    void record() throws IOException {
        recordings = Recordings.of(LinearCell.discharge(folder.resolve("a.csv"), 1));
    }

    @Test
    void findsTheCellWhichScoresAtOnceWithNoFile() throws IOException {
        CellFitting.Result fit =
                CellFitting.of(recordings, LinearCell.CAPACITY_AH).run();
        // Discharges alone cannot tell the OCV from hysteresis.
        assertThat(fit.cell().model().bestCircuit().orElseThrow().ocvV().at(0.6, 25))
                .isCloseTo(3.8, within(0.02));
        assertThat(fit.voltageRmseMv().get("a")).isLessThan(5);
        assertThat(fit.advice()).anyMatch(line -> line.contains("are a guess"));
        assertThat(fit.notes()).singleElement().asString().contains("no temperature");
        assertThat(fit.report()).isEmpty();

        Recordings other = Recordings.of(LinearCell.discharge(folder.resolve("b.csv"), 2));
        Scoring.Result scores = Scoring.of(other, fit.cell()).scenarios("exact").run();
        assertThat(scores.rank("default").meanRmse()).isLessThan(2);
        assertThat(scores.notes())
                .anyMatch(note -> note.startsWith("Left out"))
                .noneMatch(note -> note.contains("flatter"));
        assertThat(Scoring.of(recordings, fit.cell())
                        .estimators("ekf")
                        .scenarios("exact")
                        .run()
                        .notes())
                .contains("the cell was fitted to a, so the scores there flatter it");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "b.csv");
    }

    @Test
    void onlyTheCellsOwnFileIsWrittenOver() throws IOException {
        Path file = Path.of(LinearCell.file(folder));
        assertThatThrownBy(() -> CellFitting.of(recordings, 2).run(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("exists already");
        CellFitting.Result fit = CellFitting.of(recordings, file.toString()).run(file);
        assertThat(fit.cell().file().path()).contains(file);
        assertThat(fit.cell().voltageV()).isEqualTo(new Range(3, 4.2));
        assertThat(fit.report()).contains(folder.resolve("linear.report.html"));
    }

    @Test
    void ratingsThatCannotHoldAreRefused() {
        List<Runnable> mistakes = List.of(
                () -> CellFitting.of(recordings, 0),
                () -> CellFitting.of(recordings, Double.NaN),
                () -> CellFitting.of(recordings, 2).voltageV(4.2, 3),
                () -> CellFitting.of(recordings, 2).method("pos"),
                () -> CellFitting.of(recordings, "nmc-70ah").energyWh(7));
        assertThat(mistakes)
                .allSatisfy(mistake -> assertThatThrownBy(mistake::run).isInstanceOf(BadInputException.class));
    }
}
