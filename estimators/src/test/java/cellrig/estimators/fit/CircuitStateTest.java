package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.TestCell;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitStateTest {
    @Test
    void aPairFollowsTheStepResponseAndHysteresisTheCharge() {
        Recording.Builder rows = new Recording.Builder();
        IntStream.rangeClosed(0, 90)
                .forEach(second -> TestCell.addRow(rows, Math.min(second, 1), -2, 4, 25, 1 - second / 3600.0));
        CircuitState state = new CircuitState(rows.build("1C from full"), 2, new double[] {30, 90}, 0.25);
        state.advanceTo(90);
        assertThat(state.pairA())
                .containsExactly(new double[] {-2 * (1 - Math.exp(-3)), -2 * (1 - Math.exp(-1))}, within(1e-12));
        assertThat(state.hysteresis()).isCloseTo(1 - 2 * 0.025 / 0.25, within(1e-12));
    }

    @Test
    void overALongStepTheCounterGivesTheCurrent() {
        Recording.Builder rows = new Recording.Builder();
        TestCell.addRow(rows, 0, 0, 4, 25, 0.6);
        TestCell.addRow(rows, 360, 0, 4, 25, 0.5);
        CircuitState state = new CircuitState(rows.build("an unlogged discharge"), 2, new double[] {360}, 0.25);
        state.advanceTo(1);
        assertThat(state.pairA()[0]).isCloseTo(-2 * (1 - Math.exp(-1)), within(1e-12));
    }
}
