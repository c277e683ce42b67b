package cellrig.estimators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyCounterTest {
    /** The test cell's OCV has the area 3.7 V, so 0.185 V of loss is 5 % of its energy. */
    private static final double LOSS_V = 0.185;

    private final EnergyCounter counter = new EnergyCounter(TestCell.model());
    private double soc = 1;
    private double netSoe;

    private static double area(double soc) {
        return (3.3 * soc + 0.3 * soc * soc + 0.1 * soc * soc * soc) / 3.7;
    }

    private double goTo(double target, double lossV) {
        double step = (target - soc) / 200;
        for (int i = 0; i < 200; i++) {
            double voltageV = TestCell.ocv(soc + step / 2) + Math.copySign(lossV, step);
            soc += step;
            netSoe += step * voltageV / 3.7;
            counter.move(step, voltageV, soc);
        }
        return counter.soe(soc);
    }

    @Test
    void aDischargeCountsEnergyAtTheTerminalsWithItsRegeneration() {
        while (soc > 0.1) {
            assertThat(goTo(soc - 0.03, LOSS_V)).isCloseTo(1 + netSoe, within(1e-9));
            assertThat(goTo(soc + 0.01, LOSS_V)).isCloseTo(1 + netSoe, within(1e-9));
        }
    }

    @Test
    void aChargeReturnsToTheValueThatTheDischargeHadThere() {
        goTo(0.8, LOSS_V);
        for (int cycle = 0; cycle < 20; cycle++) {
            assertThat(goTo(0.2, LOSS_V)).isCloseTo(area(0.2) + 0.05 * 0.8, within(1e-4));
            assertThat(goTo(0.8, 3 * LOSS_V)).isCloseTo(area(0.8) + 0.05 * 0.2, within(1e-4));
        }
        assertThat(goTo(1, LOSS_V)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aChargeWithNoDischargeBeforeItFollowsTheCurve() {
        soc = 0.1;
        assertThat(goTo(0.6, LOSS_V)).isCloseTo(area(0.6), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.02, 0.049, 0.06})
    void shallowCyclesAddAPointAtMost(double depth) {
        double before = goTo(0.5, LOSS_V);
        for (int cycle = 0; cycle < 500; cycle++) {
            goTo(0.5 + depth, LOSS_V);
            goTo(0.5, LOSS_V);
        }
        assertThat(counter.soe(soc)).isCloseTo(before, within(0.0101));
    }

    @Test
    void cyclesThatCreepDownwardsAddLittle() {
        goTo(0.6, LOSS_V);
        for (int cycle = 0; cycle < 500; cycle++) {
            goTo(soc + 0.02, LOSS_V);
            goTo(soc - 0.0201, LOSS_V);
        }
        assertThat(1 + netSoe).isGreaterThan(1.4);
        assertThat(counter.soe(soc)).isCloseTo(area(0.55) + 0.05 * 0.45, within(0.016));
    }

    @Test
    void aCorrectionMovesItAlongTheCurve() {
        goTo(0.8, LOSS_V);
        counter.move(0, Double.NaN, 0.5);
        assertThat(counter.soe(0.5)).isCloseTo(area(0.5) + 0.01, within(1e-4));
        counter.move(0, Double.NaN, 1);
        assertThat(counter.soe(1)).isCloseTo(1, within(1e-9));
    }
}
