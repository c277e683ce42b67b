package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimeConstantsTest {
    @Test
    void theSearchFindsBothToWithinAStepOfItsGrid() {
        double[] tausS = new TimeConstants(
                        List.of(TestCell.drive(1, 1, 1)),
                        TestCell.model(),
                        TestCell.model().circuit())
                .byLeastSquares();
        // The grid has ten steps to a decade.
        assertThat(Math.log10(tausS[0] / TestCell.TAU1)).isCloseTo(0, within(0.1));
        assertThat(Math.log10(tausS[1] / TestCell.TAU2)).isCloseTo(0, within(0.1));
    }
}
