package cellrig.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateParserTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-28 23:59:59       | 2024-03-01 00:00:00.5     | 86401.5
            01/02/2024 23:00          | 02/02/2024 01:00          | 7200
            02/01/2024 23:00          | 02/02/2024 01:00          | 7200
            31.12.23 23:59:00         | 01.01.24 00:00:00,25      | 60.25
            31-Jan-2024 11:30:00 PM   | 01-Feb-2024 12:30:00 AM   | 3600
            2024-03-31T01:59:00+01:00 | 2024-03-31T03:00:00+02:00 | 60
            """)
    void timeCountsFromTheFirstDate(String first, String second, double seconds) {
        DateParser dates = new DateParser();
        assertThat(dates.seconds(first)).isZero();
        assertThat(dates.seconds(second)).isEqualTo(seconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"noon", "2024-02-30 00:00:00", "2024-02-02 00:00:00+25:00"})
    void whatIsNoDateHasNoTime(String text) {
        DateParser dates = new DateParser();
        dates.seconds("2024-02-01 00:00:00");
        assertThat(dates.seconds(text)).isNaN();
    }
}
