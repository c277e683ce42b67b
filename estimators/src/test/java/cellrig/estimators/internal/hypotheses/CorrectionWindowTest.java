package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.TestCell;
import cellrig.estimators.internal.ConditionedSample;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionWindowTest {
    @Test
    void itSumsItsSamplesUntilItIsCleared() {
        CorrectionWindow window = new CorrectionWindow(1, TestCell.CAPACITY_AH, 1500, 0.009);
        ConditionedSample sample = new ConditionedSample(TestCell.model());
        for (double currentA : new double[] {-2, -6}) {
            sample.accept(new Measurement(0.5, currentA, 3.7, 25));
            window.add(sample, new double[] {0.5}, true);
        }
        assertThat(window.socMoved()).isCloseTo(-4 / 7200.0, within(1e-15));
        assertThat(window.meanSquareC()).isEqualTo((1 + 9) / 2.0);
        assertThat(window.decay(0)).isEqualTo(0.25);
        window.clear();
        assertThat(List.of(window.seconds(), window.socMoved(), window.decay(0)))
                .containsExactly(0.0, 0.0, 1.0);
    }
}
