package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.BadInputException;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    @TempDir
    Path folder;

    private Path out;
    private Replay replay;

    @BeforeEach
    void record() throws IOException {
        out = folder.resolve("out");
        replay = Replay.of(LinearCell.discharge(folder.resolve("a.csv"), 1))
                .cell(LinearCell.file(folder))
                .trueSoc(1);
    }

    @Test
    void yourOwnEstimatorIsScored() {
        Summary summary = replay.estimator("mine", Counter::new).run(out);
        assertThat(summary.ticks()).isEqualTo(LinearCell.ROWS);
        assertThat(summary.score("mine").rmse()).isCloseTo(3, within(1e-3));
    }

    @Test
    void itSaysWhenARecordingGivesNoTemperature() throws IOException {
        assertThat(replay.run(out).notes()).anyMatch(note -> note.contains("gives no temperature"));
        Path cold = Files.writeString(
                folder.resolve("cold.csv"),
                "Test Time / s,Voltage / V,Current / A,Ambient Temperature / degC\n0,4.1,-1,5\n1,4.1,-1,5\n");
        assertThat(Replay.of(cold)
                        .cell(LinearCell.file(folder))
                        .run(folder.resolve("b"))
                        .notes())
                .noneMatch(note -> note.contains("gives no temperature"));
    }

    @Test
    void codeThatOnlyTheFolderNamesIsNotRun() {
        String spelling = "mine=java:" + Counter.class.getName();
        replay.estimators(spelling).run(out);
        int made = Counter.MADE.get();
        List<String> lines = new ArrayList<>();
        assertThat(Replay.of(out).progress(lines::add).run(folder.resolve("b")).scores())
                .isEmpty();
        assertThat(Counter.MADE).hasValue(made);
        assertThat(lines).singleElement().asString().startsWith("Left out 'mine=java:");

        assertThat(Replay.of(out)
                        .estimators(spelling)
                        .run(folder.resolve("c"))
                        .score("mine")
                        .rmse())
                .isCloseTo(3, within(1e-3));
    }

    @Test
    void aFolderSuppliesWhatIsNotSet() {
        replay.initialSoc(0.8).seed(7).run(out);
        Replay.of(out).run(folder.resolve("same"));
        Replay.of(out).autoInitialSoc().seed(8).run(folder.resolve("other"));
        assertThat(new RunFolder(folder.resolve("same")).settings())
                .extracting(RunSettings::source, RunSettings::initialSoc, RunSettings::trueSoc, RunSettings::seed)
                .containsExactly("a", 0.8, 1.0, 7L);
        assertThat(new RunFolder(folder.resolve("other")).settings())
                .extracting(RunSettings::initialSoc, RunSettings::seed)
                .containsExactly(Double.NaN, 8L);
    }

    @Test
    void anInterruptEndsItWithAWholeFolder() {
        AtomicInteger rows = new AtomicInteger();
        Summary summary = replay.stopWhen(() -> {
                    if (rows.incrementAndGet() == 100) {
                        Thread.currentThread().interrupt();
                    }
                    return false;
                })
                .run(out);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(summary.outcome()).isEqualTo("interrupted");
        assertThat(summary.ticks()).isEqualTo(100);
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void aRecordingOfSomethingElseLeavesNoFolder() {
        assertThatThrownBy(() -> replay.series(10).run(out))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("far outside the cell's range");
        assertThat(out).doesNotExist();
    }

    @Test
    void itsReportCanBeBuiltAgain() throws IOException {
        replay.run(out);
        Path first = Files.move(out.resolve("report.html"), folder.resolve("first.html"));
        assertThat(Reports.rebuild(out)).hasSameBinaryContentAs(first);
        assertThatThrownBy(() -> Reports.rebuild(folder)).isInstanceOf(BadInputException.class);
    }
}
