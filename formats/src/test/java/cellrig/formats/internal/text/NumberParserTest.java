package cellrig.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberParserTest {

    private static final Location WHERE = new Location("t.csv", 4);

    private final NumberParser numbers = new NumberParser();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.5 | 1,250     | 1250
            0,5 | 1,250     | 1.25
            0,5 | 1.250     | 1250
            0.5 | 1'250.5   | 1250.5
            0,5 | -1,25E-02 | -0.0125
            """)
    void anEarlierNumberSettlesTheDecimalMark(String earlier, String text, double value) {
        numbers.learn(earlier);
        assertThat(numbers.parse(text, WHERE)).isEqualTo(value);
    }

    @Test
    void aCommaThatCouldBeEitherIsRefused() {
        assertThatThrownBy(() -> numbers.parse("1,250", WHERE))
                .hasMessageStartingWith("t.csv:4: ")
                .hasMessageContaining("1.250 or 1250");
    }
}
