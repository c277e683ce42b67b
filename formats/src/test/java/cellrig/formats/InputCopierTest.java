package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputCopierTest {

    @Test
    void copiesPointAtEachOther(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("tables"));
        Files.writeString(folder.resolve("tables/My Cycle.csv"), "0,1\n");
        InputFile profile =
                InputFile.of(Files.writeString(folder.resolve("p.yaml"), "# 🔋\nplay: 'tables/My Cycle.csv' # kept\n"));
        YamlValue.read(profile).map().required("play", "").file();

        new InputCopier(folder.resolve("inputs")).copy(Map.of("profile.yaml", profile));

        assertThat(Files.readString(folder.resolve("inputs/profile.yaml")))
                .isEqualTo("# 🔋\nplay: ./my_cycle.csv # kept\n");
        assertThat(folder.resolve("inputs/my_cycle.csv")).hasContent("0,1");
    }
}
