package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.TestCell;
import cellrig.estimators.internal.ConditionedSample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionWindowTest {
    /** When each window of a steady discharge ends. */
    private static List<Double> endsS(double periodS, double currentA, double untilS) {
        ConditionedSample sample = new ConditionedSample(TestCell.model());
        CorrectionWindow window =
                new CorrectionWindow(TestCell.model(), TestCell.model().circuit());
        window.restart(0.9);
        TestCell cell = new TestCell(0.9);
        List<Double> ends = new ArrayList<>();
        for (int i = 0; i * periodS <= untilS; i++) {
            sample.accept(cell.step(i == 0 ? 0 : periodS, currentA));
            window.add(sample);
            if (window.isDue()) {
                window.close(0);
                ends.add(Math.rint(window.elapsedS()));
                window.open(0.9, 1);
            }
        }
        return ends;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1})
    void theLoggingRateDoesNotChangeHowOftenItListens(double periodS) {
        assertThat(endsS(periodS, -0.02, 700)).containsExactly(0.0, 1.0, 3.0, 9.0, 27.0, 81.0, 243.0, 443.0, 643.0);
    }

    @Test
    void aWindowEndsOnceAHundredthOfTheChargeHasMoved() {
        assertThat(endsS(1, -2.01, 140)).endsWith(27.0, 63.0, 99.0, 135.0);
    }

    @Test
    void itsMeansFollowThePairsClosedForm() {
        ConditionedSample sample = new ConditionedSample(TestCell.model());
        CorrectionWindow window =
                new CorrectionWindow(TestCell.model(), TestCell.model().circuit());
        window.restart(0.9);
        for (double dtS : new double[] {0, TestCell.TAU1, TestCell.TAU1}) {
            sample.accept(new Measurement(dtS, -1, 3.8, 25));
            window.add(sample);
        }
        window.close(0);
        assertThat(window.decay(0)).isCloseTo(Math.exp(-2), within(1e-12));
        assertThat(window.meanPairA(0)).isCloseTo((Math.exp(-1) + Math.exp(-2) - 2) / 3, within(1e-12));
        assertThat(window.meanS()).isCloseTo(TestCell.TAU1, within(1e-12));
    }
}
