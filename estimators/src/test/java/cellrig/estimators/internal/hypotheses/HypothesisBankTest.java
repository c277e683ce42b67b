package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.Estimator;
import cellrig.estimators.Method;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.TestCell;
import cellrig.estimators.model.CellModel;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class HypothesisBankTest {
    @Test
    void itFindsAnOffset() {
        assertThat(TestCell.after("mh-ekf", TestCell.model(), Map.of(), TestCell.drive(0.95, 1, 6), 0.06)
                        .parameter(0))
                .isCloseTo(0.06, within(0.015));
    }

    @Test
    void itFindsTheCapacity() {
        CellModel right = TestCell.model();
        CellModel told =
                new CellModel(0.93 * right.capacityAh(), right.energyWh(), right.circuit(), null, right.coverage());
        assertThat(TestCell.after("mh-ekf", told, Map.of(), TestCell.drive(0.95, 1, 6), 0)
                        .parameter(1))
                .isCloseTo(TestCell.CAPACITY_AH, withinPercentage(2));
    }

    @Test
    void itDoesNotTakeASlowDischargeForARest() {
        TestCell cell = new TestCell(0.9);
        Estimator ours = Method.usual().start(new Setup(TestCell.model(), OptionalDouble.of(0.9), Map.of(), 1));
        for (int second = 0; second < 36_000; second += 10) {
            ours.update(cell.step(10, -TestCell.CAPACITY_AH / 30));
            assertThat(ours.estimate(State.SOC)).isCloseTo(cell.soc, within(second < 60 ? 0.05 : 0.015));
        }
    }
}
