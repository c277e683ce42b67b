package cellrig.estimators.internal.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.Signal;
import cellrig.estimators.TestCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalValuesTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 10})
    void theMeanCurrentHasATimeConstantOfAMinuteAtAnyPeriod(double dtS) {
        SignalValues signals = new SignalValues(TestCell.model());
        signals.accept(new Measurement(0, 0, 3.7, 25), null);
        for (long step = 0; step < Math.round(60 / dtS); step++) {
            signals.accept(new Measurement(dtS, -2, 3.7, 25, 3.5, 3.75), null);
        }
        assertThat(signals.get(Signal.MEAN_CURRENT)).isCloseTo(-2 * (1 - 1 / Math.E), within(1e-9));
        assertThat(signals.get(Signal.VOLTAGE_SPREAD)).isEqualTo(0.25);
    }
}
