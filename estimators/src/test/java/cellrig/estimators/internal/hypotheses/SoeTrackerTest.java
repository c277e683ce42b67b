package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import org.junit.jupiter.api.Test;

class SoeTrackerTest {
    @Test
    void fromFullItCountsEnergyAtTheTerminalsAndGivesTheLossesBackOnTheWayUp() {
        SoeTracker tracker = new SoeTracker(TestCell.model());
        tracker.correct(0, 1);
        tracker.move(-0.5, 3.33, 0.5);
        assertThat(tracker.soe(0.5)).isCloseTo(1 - 3.33 / 7.4, within(1e-12));
        tracker.move(0.5, 4.2, 1);
        assertThat(tracker.soe(1)).isCloseTo(1, within(1e-12));
    }

    @Test
    void lossesBeforeTheFirstSampleAreTakenToHaveBeenLikeThoseSince() {
        SoeTracker whole = new SoeTracker(TestCell.model());
        SoeTracker late = new SoeTracker(TestCell.model());
        whole.correct(0, 1);
        late.correct(0, 0.6);
        for (int percent = 99; percent >= 20; percent--) {
            double voltageV = TestCell.ocv((percent + 0.5) / 100) - 0.2;
            whole.move(-0.01, voltageV, percent / 100.0);
            if (percent < 60) {
                late.move(-0.01, voltageV, percent / 100.0);
            }
        }
        assertThat(late.soe(0.2)).isCloseTo(whole.soe(0.2), within(0.002));
        assertThat(late.sigma(0)).isGreaterThan(whole.sigma(0));
    }
}
