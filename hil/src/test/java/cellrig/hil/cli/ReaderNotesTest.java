package cellrig.hil.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.hil.Conversion;
import cellrig.hil.LinearCell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code convert} says of a file, every other command says too. */
class ReaderNotesTest {
    private static final int ROWS = 120;

    @TempDir
    Path folder;

    @Test
    void notesReachEveryCommandAndItsFiles() throws IOException {
        Path log = torn("logs/a.csv", 4, LinearCell.ROWS);
        String note = "a: " + noteOf(log);
        Path cell = folder.resolve("cell.yaml");

        assertThat(Cli.passes("fit", log, "--capacity", "2Ah", "--voltage", "3V,4.2V", "--out", cell)
                        .err())
                .contains(note);
        assertThat(folder.resolve("cell.report.html")).content(UTF_8).contains(note);

        assertThat(Cli.passes("train", torn("train/a.csv", 1, ROWS), torn("train/b.csv", 2, ROWS), "--cell", cell)
                        .err())
                .contains(note);
        assertThat(folder.resolve("cell.models.yaml")).content(UTF_8).contains("# Note: " + note);

        Path replay = folder.resolve("replay");
        assertThat(Cli.passes(
                                "replay",
                                log,
                                "--cell",
                                cell,
                                "--estimators",
                                "coulomb",
                                "--initial-soc",
                                1,
                                "--out",
                                replay)
                        .out())
                .contains(note);
        assertThat(Cli.json(replay.resolve("summary.json")).get("notes").toString())
                .contains(note);
        assertThat(replay.resolve("report.html")).content(UTF_8).contains(note);
    }

    @Test
    void theTerminalFoldsRepeatsAndTheReportHasThemAll() throws IOException {
        List<String> names = new ArrayList<>();
        for (int i = 10; i < 22; i++) {
            torn("logs/run" + i + ".csv", i, ROWS);
            names.add("run" + i);
        }
        Path namesake = torn("logs/run10.txt", 9, ROWS);
        names.set(0, folder.resolve("logs/run10.csv").toString());
        names.add(namesake.toString());
        String note = noteOf(namesake);
        Path out = folder.resolve("scores");

        Cli said = Cli.passes(
                "score",
                folder.resolve("logs"),
                "--cell",
                "panasonic-18650pf",
                "--estimators",
                "coulomb",
                "--scenarios",
                "exact",
                "--out",
                out);

        assertThat(said.err() + said.out()).containsOnlyOnce(note).contains("12 more have such a note");
        List<String> notes = names.stream().map(name -> name + ": " + note).toList();
        assertThat(out.resolve("report.html")).content(UTF_8).contains(notes);
        assertThat(Cli.json(out.resolve("scores.json")).get("notes").toString()).contains(notes);
    }

    @Test
    void aRareNoteIsNeverFolded() {
        List<String> notes = new ArrayList<>();
        IntStream.range(0, 50).forEach(i -> notes.add("cell " + i + ": " + i + " rows were held"));
        notes.add("cell 50: a counter was left out");

        assertThat(NoteDigest.lines(notes)).hasSize(3).endsWith("Note: cell 50: a counter was left out.");
    }

    private String noteOf(Path log) {
        List<String> notes =
                Conversion.of(log).run(folder.resolve("converted.csv")).notes();
        assertThat(notes).isNotEmpty();
        return notes.get(0);
    }

    /** A recording whose last row is cut short. */
    private Path torn(String name, long seed, int rows) throws IOException {
        Path file = LinearCell.discharge(folder.resolve(name), seed, rows);
        return Files.writeString(file, Files.readString(file) + 10 * rows + ",3.");
    }
}
