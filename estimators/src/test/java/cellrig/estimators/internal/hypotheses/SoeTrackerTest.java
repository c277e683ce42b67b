package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.TestCell;
import cellrig.estimators.internal.ConditionedSample;
import org.junit.jupiter.api.Test;

class SoeTrackerTest {
    @Test
    void fromFullItCountsEnergyAtTheTerminalsUntilTheCellIsFullAgain() {
        SoeTracker tracker = new SoeTracker(TestCell.model());
        ConditionedSample sample = new ConditionedSample(TestCell.model());
        sample.accept(new Measurement(1800, -2, 3.33, 25));
        tracker.add(sample, 0.5, -0.5);
        assertThat(tracker.soe(0.5)).isCloseTo(1 - 3.33 / 7.4, within(1e-12));
        sample.accept(new Measurement(1800, 2, 4.2, 25));
        tracker.add(sample, 1, 0.5);
        assertThat(tracker.soe(1)).isCloseTo(1, within(1e-12));
    }
}
