package cellrig.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    private static final Axis SOC = new Axis(0, 0.3, 1);
    private static final Axis CELSIUS = new Axis(0, 40);

    @ParameterizedTest
    @CsvSource({"0.5, 10, 6", "0.1, 30, 4", "2, 100, 41", "-1, 20, 1"})
    void itIsBilinearBetweenKnotsAndHeldBeyondThem(double soc, double celsius, double expected) {
        assertThat(Table.of(SOC, CELSIUS, (z, t) -> 1 + z * t).at(soc, celsius)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void missingValuesAndKnotsThatDoNotRiseAreRefused() {
        assertThatThrownBy(() -> new Table(SOC, CELSIUS, 1, 2, 3)).hasMessageContaining("every pair of knots");
        assertThatThrownBy(() -> new Axis(0, 1, 1)).hasMessageContaining("must rise");
    }
}
