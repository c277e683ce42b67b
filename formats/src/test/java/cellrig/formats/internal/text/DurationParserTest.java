package cellrig.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationParserTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0:01:00.1   | 60.1
            26:00:00    | 93600
            1d 02:00:00 | 93600
            0:00:01,5   | 1.5
            """)
    void hoursMayPassADayOrFollowOne(String text, double seconds) {
        assertThat(DurationParser.seconds(text)).isEqualTo(seconds);
    }

    @Test
    void twoPartsCouldBeHoursOrMinutesAndAreNotRead() {
        assertThat(DurationParser.seconds("12:30")).isNaN();
    }
}
