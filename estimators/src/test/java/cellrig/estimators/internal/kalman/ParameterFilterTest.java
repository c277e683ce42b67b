package cellrig.estimators.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.Estimator;
import cellrig.estimators.Setup;
import cellrig.estimators.TestCell;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrix3;
import org.junit.jupiter.api.Test;

class ParameterFilterTest {
    @Test
    void theDualFilterRecoversTheResistances() {
        Estimator dekf = TestCell.after(
                "dekf",
                TestCell.mistaken(1.4),
                Map.of("parameter_sigma", 0.4, "parameter_lasts", 1e6, "error_lasts", 1.0, "pair_sigma", 0.0),
                TestCell.drive(0.9, 1, 2),
                0);
        assertThat(dekf.parameter(0)).isCloseTo(TestCell.R0, withinPercentage(3));
        assertThat(dekf.parameter(1)).isCloseTo(TestCell.R1, withinPercentage(10));
        assertThat(dekf.parameter(3)).isCloseTo(TestCell.R2, withinPercentage(20));
    }

    @Test
    void theDualFiltersTotalDerivativeMatchesFiniteDifferences() {
        ParameterFilter parameters =
                new ParameterFilter(new Setup(TestCell.model(), OptionalDouble.empty(), Map.of(), 1));
        double pairA = 0;
        for (int second = 0; second < 10; second++) {
            parameters.onPairMoved(0, pairA + 2, Math.exp(-1 / TestCell.TAU1), 1);
            pairA = -2 + (pairA + 2) * Math.exp(-1 / TestCell.TAU1);
        }
        CircuitIdentifier.Step step = new CircuitIdentifier.Step();
        step.tableOhm[1] = TestCell.R1;
        step.throughA[1] = pairA;
        DoubleBinaryOperator stepResponse = (logR, logC) ->
                -2 * TestCell.R1 * Math.exp(logR) * (1 - Math.exp(-10 / (TestCell.TAU1 * Math.exp(logR + logC))));
        DMatrix3 byState = new DMatrix3(1, TestCell.R1, TestCell.R2);
        assertThat(parameters.totalDerivative(1, step, byState))
                .isCloseTo(
                        (stepResponse.applyAsDouble(1e-6, 0) - stepResponse.applyAsDouble(-1e-6, 0)) / 2e-6,
                        within(1e-8));
        assertThat(parameters.totalDerivative(2, step, byState))
                .isCloseTo(
                        (stepResponse.applyAsDouble(0, 1e-6) - stepResponse.applyAsDouble(0, -1e-6)) / 2e-6,
                        within(1e-8));
    }
}
