package cellrig.rigs.internal.rigfile;

import static cellrig.rigs.Fixtures.RATINGS;
import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.cell;
import static cellrig.rigs.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.InputFile;
import cellrig.rigs.NotifyCommand;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotifyYamlTest {

    @TempDir
    Path folder;

    @Test
    void textIsSplitAtSpacesAndAListIsKept() {
        assertThat(NotifyYaml.read(yaml("mail  -s trip"), folder).words()).containsExactly("mail", "-s", "trip");
        assertThat(NotifyYaml.read(yaml("[my script, $HOME]"), folder).program())
                .isEqualTo("my script");
        assertRefused(() -> NotifyYaml.read(yaml("[]"), folder), "cell.yaml:1", "the command is empty");
    }

    @Test
    void itRunsBesideTheRigFile() throws IOException {
        Path file = Files.writeString(folder.resolve("rig.yaml"), "cycler: {driver: sim}\nnotify: tell");
        assertThat(Rig.read(InputFile.of(file), Optional.of(cell(RATINGS))).notifyCommand())
                .hasValue(new NotifyCommand(List.of("tell"), folder));
    }

    @Test
    void filesBesideTheRigAreWrittenInFull() throws IOException {
        Path script = Files.createFile(folder.resolve("tell.py"));
        String text = NotifyYaml.write(new NotifyCommand(List.of("python3", "tell.py", "a, b: c"), folder));
        assertThat(NotifyYaml.read(yaml(text), Path.of("")).words())
                .containsExactly("python3", script.toString(), "a, b: c");
    }
}
