package cellrig.estimators.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.Estimator;
import cellrig.estimators.TestCell;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RlsIdentifierTest {
    @ParameterizedTest
    @ValueSource(strings = {"ffrls-ekf", "affrls-ekf"})
    void rlsRecoversTheCircuit(String name) {
        // With the state of charge known, the overpotential is exact.
        Estimator rls = TestCell.after(
                name,
                TestCell.mistaken(1.5),
                Map.of(
                        "allowed_error",
                        1e-9,
                        "initial_sigma",
                        0.0,
                        "soc_noise",
                        0.0,
                        "period",
                        0.1,
                        "error_lasts",
                        1e5),
                TestCell.drive(0.9, 0.1, 2),
                0);
        assertThat(rls.parameter(0)).isCloseTo(TestCell.R0, withinPercentage(2));
        assertThat(rls.parameter(1)).isCloseTo(TestCell.R1, withinPercentage(5));
        assertThat(rls.parameter(2)).isCloseTo(TestCell.TAU1 / TestCell.R1, withinPercentage(5));
        assertThat(rls.parameter(3)).isCloseTo(TestCell.R2, withinPercentage(15));
        assertThat(rls.parameter(4)).isCloseTo(TestCell.TAU2 / TestCell.R2, withinPercentage(15));
    }
}
