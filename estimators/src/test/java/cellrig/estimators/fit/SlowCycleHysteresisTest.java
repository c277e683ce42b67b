package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.TestCell;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowCycleHysteresisTest {
    private static final double HYSTERESIS_V = 0.012;
    private static final double OHM = 0.05;

    @ParameterizedTest
    @CsvSource({"0.05, 0.012", "0, 0.017"})
    void itIsHalfTheGapLessTheResistiveDrop(double steadyOhm, double expectedV) {
        assertThat(SlowCycleHysteresis.hysteresisV(List.of(cycle(0.1, 25)), 2, steadyOhm)
                        .orElseThrow())
                .isCloseTo(expectedV, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, 25", "0.1, 0"})
    void aFastOrColdCycleDoesNotShowIt(double currentA, double celsius) {
        assertThat(SlowCycleHysteresis.hysteresisV(List.of(cycle(currentA, celsius)), 2, OHM))
                .isEmpty();
    }

    private static Recording cycle(double currentA, double celsius) {
        Recording.Builder rows = new Recording.Builder();
        for (int sign : new int[] {-1, 1}) {
            for (int step = 0; step <= 999; step++) {
                double soc = (sign > 0 ? step : 999 - step) / 999.0;
                TestCell.addRow(
                        rows,
                        7200 / currentA / 999,
                        sign * currentA,
                        TestCell.ocv(soc) + sign * (HYSTERESIS_V + OHM * currentA),
                        celsius,
                        soc);
            }
        }
        return rows.build("cycle");
    }
}
