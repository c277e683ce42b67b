package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlValueTest {

    private static YamlValue yaml(String text) {
        return YamlValue.read(InputFile.of("a.yaml", text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain text",
                "a: b #c",
                "- x",
                "-",
                "C:\\data\\\"x\"",
                "“quoted”",
                "two\nlines",
                "*alias",
                "[1, 2]"
            })
    void anyTextReadsBackAsItself(String text) {
        assertThat(yaml("key: " + YamlValue.scalar(text))
                        .map()
                        .required("key", "")
                        .text())
                .isEqualTo(text);
    }

    @Test
    void aMapIsWrittenOnOneLineWithItsChanges() {
        assertThat(yaml("Port-Name: a\nranges:\n- up to: 1 A\n")
                        .map()
                        .toYaml(Map.of("port_name", "b", "echo", "false")))
                .isEqualTo("{port_name: b, ranges: [{up_to: 1 A}], echo: false}");
    }

    @ParameterizedTest
    @CsvSource({"2 K, 2", "0.5 degC, 0.5", "9 degF, 5"})
    void aDifferenceOfTemperatureHasNoZeroPoint(String text, double kelvin) {
        assertThat(yaml(text).kelvin()).isCloseTo(kelvin, within(1e-12));
    }

    @Test
    void flagsAndChoicesIgnoreLetterCase() {
        assertThat(yaml("[Yes, ON, true, No, off]").items())
                .extracting(YamlValue::flag)
                .containsExactly(true, true, true, false, false);
        assertThat(yaml("C-Rate").choice(Dimension.class)).isEqualTo(Dimension.C_RATE);
    }

    @Test
    void aValueRefusesToBeWhatItIsNot() {
        assertThatThrownBy(yaml("maybe")::flag).hasMessageContaining("neither true nor false");
        assertThatThrownBy(yaml("[1]")::text).hasMessageContaining("a single value");
        assertThatThrownBy(yaml("a:b")::map).hasMessageContaining("space after the colon");
        assertThatThrownBy(() -> yaml("1.5").integer(1, 9)).hasMessageContaining("whole number from 1 to 9");
        assertThatThrownBy(() -> yaml("0 V").positive(Dimension.VOLTAGE)).hasMessageContaining("not above zero");
    }
}
