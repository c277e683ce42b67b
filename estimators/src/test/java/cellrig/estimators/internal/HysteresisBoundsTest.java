package cellrig.estimators.internal;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.TestCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HysteresisBoundsTest {
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0.125, 0.5, 0.25", "-0.25, -1, 0"})
    void theBoundsMeetOnceAWholeSpanHasMoved(double socMoved, double mean, double variance) {
        HysteresisBounds bounds = new HysteresisBounds(TestCell.model().circuit());
        bounds.move(socMoved);
        assertThat(bounds.mean()).isEqualTo(mean);
        assertThat(bounds.variance()).isEqualTo(variance);
    }
}
