package cellrig.hil.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.RecordingColumn;
import cellrig.hil.cli.Cli;
import cellrig.hil.loop.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleColumnTest {
    @TempDir
    Path folder;

    @Test
    void everyColumnIsReadBackIntoItsOwnPlace() throws IOException {
        List<SampleColumn> all = List.of(SampleColumn.values());
        Path file = Files.writeString(
                folder.resolve("samples.csv"),
                all.stream().map(SampleColumn::label).collect(Collectors.joining(",", "", "\n"))
                        + IntStream.rangeClosed(1, all.size())
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(",", "", "\n")));
        List<Sample> read = new ArrayList<>();
        SampleReader.read(file, read::add);
        assertThat(all.stream().mapToInt(column -> (int) column.of(read.get(0))).toArray())
                .containsExactly(all.stream()
                        .mapToInt(column -> column == SampleColumn.SUSPECT ? 1 : all.indexOf(column) + 1)
                        .toArray());
    }

    @Test
    void everyColumnOfARecordingIsKept() {
        assertThat(RecordingColumn.values())
                .allMatch(column -> SampleColumn.labelled(column.label()).isPresent());
    }

    @Test
    void theManualNamesEveryColumn() throws IOException {
        String manual = Files.readString(Cli.CHECKOUT.resolve("docs/run-folder.md"));
        assertThat(SampleColumn.values()).allMatch(column -> manual.contains("`" + column.label() + "`"));
    }

    @Test
    void aFileKeepsTheColumnsThatItWasBegunWith() throws IOException {
        Path file = Files.writeString(folder.resolve("old.csv"), "Test Time / s,Current / A\n0,0\n");
        assertThat(SampleReader.columns(file)).containsExactly(SampleColumn.TIME, SampleColumn.CURRENT);
        Files.writeString(file, "Test Time / s,Force / N\n");
        assertThatThrownBy(() -> SampleReader.columns(file)).hasMessageContainingAll("old.csv:1", "Force / N");
    }
}
