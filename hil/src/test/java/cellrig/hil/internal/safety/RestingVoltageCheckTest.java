package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.STEEP;
import static cellrig.hil.internal.safety.Fixtures.channel;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.model.CellModel;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.hil.internal.safety.RestingVoltageCheck.Before;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestingVoltageCheckTest {
    private final CellModel cell = channel(STEEP, "").cell().model();

    @ParameterizedTest
    @CsvSource(textBlock = """
            # SOC, voltage, current, fits
            0.5,  3.201, 0,      true
            0.5,  3.199, 0,      false
            0.5,  3.799, 0,      true
            0.5,  3.801, 0,      false
            0.2,  2.899, 0,      false
            0.19, 2,     0,      true
            0.19, 3.491, 0,      false
            0.5,  4,     -0.1,   false
            0.5,  4,     -0.101, true
            NaN,  4,     0,      true
            0.5,  NaN,   0,      true
            """)
    void aRestingCellStartsWithinATenthOfItsChargeAndItsRelaxation(
            double soc, double voltageV, double currentA, boolean fits) {
        assertThat(RestingVoltageCheck.atStart(cell, soc, voltageV, currentA).isEmpty())
                .isEqualTo(fits);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # SOC, voltage and current before, voltage after, fits
            0.5, 3.5, 0,  3.301, true
            0.5, 3.5, 0,  3.299, false
            0.5, 3.5, 0,  3.699, true
            0.5, 3.5, 0,  3.701, false
            0.5, 3.1, -2, 3.001, true
            0.5, 3.1, -2, 2.999, false
            0.5, 3.9, 2,  3.999, true
            0.5, 3.9, 2,  4.001, false
            NaN, 4,   0,  3.701, true
            NaN, 4,   0,  3.699, false
            NaN, 4,   -2, 3.701, true
            NaN, 4,   -2, 3.699, false
            NaN, 4,   3,  3.25,  true
            NaN, 4,   3,  3.249, false
            NaN, NaN, 0,  2.5,   true
            """)
    void afterAGapTheVoltageMustFitTheChargeAndNotHaveFallenFar(
            double soc, double beforeV, double beforeA, double voltageV, boolean fits) {
        assertThat(kindOf(RestingVoltageCheck.afterGap(cell, new Before(soc, beforeV, beforeA), voltageV)))
                .isEqualTo(fits ? null : Kind.RESTING_VOLTAGE);
    }

    @Test
    void aFindingSaysWhatWasExpected() {
        Before before = new Before(0.5, 3.55, 0);
        assertThat(RestingVoltageCheck.afterGap(cell, before, 3).reason())
                .contains("rests at 3.00 V, where 50 % SOC should give about 3.50 V");
        assertThat(RestingVoltageCheck.afterGap(channel(null, "").cell().model(), before, 3)
                        .reason())
                .contains("rests at 3.00 V, where it had 3.55 V");
    }
}
