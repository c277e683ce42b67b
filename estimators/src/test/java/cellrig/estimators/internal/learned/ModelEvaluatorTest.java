package cellrig.estimators.internal.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.Signal;
import cellrig.estimators.TestCell;
import cellrig.estimators.TestModels;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ModelEvaluatorTest {
    @Test
    void theVoltageNetworksSlopeMatchesFiniteDifferences() {
        ModelEvaluator evaluator = new ModelEvaluator(TestModels.BY_NAME.get("bpnn-ekf"));
        SignalValues signals = new SignalValues(TestCell.model());
        signals.accept(new Measurement(0, -1, 3.7, 25), null);
        DoubleUnaryOperator volts = soc -> {
            signals.set(Signal.ESTIMATE, soc);
            return evaluator.predict(signals);
        };
        double expected = (volts.applyAsDouble(0.500001) - volts.applyAsDouble(0.499999)) / 2e-6;
        assertThat(evaluator.slope(0)).isCloseTo(expected, within(1e-4));
    }
}
