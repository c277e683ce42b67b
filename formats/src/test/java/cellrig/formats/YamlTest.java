package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest {
    private static YamlMap parse(String text) {
        return YamlValue.read(InputFile.of("rig.yaml", text)).map();
    }

    @Test
    void anUnknownKeyNamesItsLineAndTheLikelyKey() {
        assertThatThrownBy(() -> parse("cell: a\n\nlimts: b\n").only("cell", "limits"))
                .hasMessageStartingWith("rig.yaml:3: unknown key 'limts'")
                .hasMessageContaining("Did you mean 'limits'?");
    }

    @Test
    void aRepeatedKeyIsRefused() {
        assertThatThrownBy(() -> parse("cell: a\nCell: b\n"))
                .hasMessageStartingWith("rig.yaml:2: the key 'cell' appears twice");
    }

    @Test
    void aTabInTheIndentNamesItsLine() {
        assertThatThrownBy(() -> parse("a:\n\tb: 1\n"))
                .hasMessageStartingWith("rig.yaml:2: ")
                .hasMessageContaining("tabs");
    }

    @Test
    void aNewerFormatIsRefused() {
        assertThatThrownBy(() -> parse("format: 2").formatUpTo(1)).hasMessageContaining("Upgrade");
    }

    @Test
    void endlessNestingIsRefused() {
        assertThatThrownBy(() -> parse("a: &loop [*loop]")).hasMessageContaining("levels deep");
        assertThatThrownBy(() -> parse("a: " + "[".repeat(20_000))).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void anyUsualEncodingGivesTheSameValue(String charset, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "limit:\t-20 °C\r\n", Charset.forName(charset));
        assertThat(YamlValue.read(InputFile.of(file))
                        .map()
                        .required("limit", "")
                        .celsius())
                .isEqualTo(-20);
    }
}
