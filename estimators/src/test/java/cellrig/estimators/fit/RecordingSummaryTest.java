package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.TestCell;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.model.Coverage;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordingSummaryTest {
    @Test
    void itFindsWhatIsCoveredAndAdvisesOnWhatIsNot() {
        RecordingSummary summary = RecordingSummary.of(List.of(pulses(0, 0), pulses(13, 0)), 2);
        assertThat(summary.coverage()).isEqualTo(new Coverage(0.5, 1, 0, 13, -2, 0));
        assertThat(summary.temperatureKnots().size()).isEqualTo(3);
        assertThat(summary.roughOcvV().at(0.7, 25)).isCloseTo(TestCell.ocv(0.7), within(0.001));
        assertThat(summary.advice())
                .satisfiesExactly(
                        advice -> assertThat(advice).contains("full to empty"),
                        advice -> assertThat(advice).contains("hysteresis"));
    }

    @Test
    void aCurrentThatNeverStepsIsRefused() {
        assertThatThrownBy(() -> RecordingSummary.of(List.of(pulses(25, -2)), 2))
                .isInstanceOf(UnfitCellException.class)
                .hasMessageContaining("never steps");
    }

    @Test
    void rowsWithoutATemperatureDoNotCount() {
        assertThatThrownBy(() -> RecordingSummary.of(List.of(pulses(Double.NaN, 0)), 2))
                .isInstanceOf(UnfitCellException.class)
                .hasMessageContaining("only 0 rows");
    }

    /** From full to half, with every other row at 1C. */
    private static Recording pulses(double celsius, double betweenA) {
        Recording.Builder rows = new Recording.Builder();
        for (int row = 0; row <= 500; row++) {
            double soc = 1 - row / 1000.0;
            double currentA = row % 2 == 1 ? -2 : betweenA;
            TestCell.addRow(rows, 1, currentA, TestCell.ocv(soc) + TestCell.R0 * currentA, celsius, soc);
        }
        return rows.build("pulses");
    }
}
