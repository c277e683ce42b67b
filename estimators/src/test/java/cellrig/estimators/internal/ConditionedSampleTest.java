package cellrig.estimators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.TestCell;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionedSampleTest {
    private final ConditionedSample sample = new ConditionedSample(TestCell.model());

    @Test
    void itCountsChargeAndEnergyOverTheStep() {
        sample.accept(new Measurement(36, -2, 3.5, 25));
        assertThat(sample.socMoved()).isCloseTo(-0.01, within(1e-15));
        assertThat(sample.energyMovedJ()).isEqualTo(-2 * 3.5 * 36);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1e6})
    void anAbsurdValueIsReplacedByTheLastGoodOne(double absurd) {
        sample.accept(new Measurement(1, -2, 3.5, 30));
        sample.accept(new Measurement(1, absurd, absurd, absurd));
        assertThat(List.of(sample.currentA(), sample.voltageV(), sample.temperatureC()))
                .containsExactly(-2.0, 3.5, 30.0);
        assertThat(sample.hasVoltage()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1, true, 0", "60, false, 600"})
    void nothingIsCountedAcrossAGapButSlowLoggingIsNoGap(double usualS, boolean gap, double flowS) {
        sample.accept(new Measurement(usualS, -2, 3.5, 25));
        sample.accept(new Measurement(600, -2, 3.5, 25));
        assertThat(sample.wasGap()).isEqualTo(gap);
        assertThat(sample.flowS()).isEqualTo(flowS);
    }
}
