package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.TestCell;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PulseTest {
    @Test
    void aPulseGivesTheManualsResistanceAndPower() {
        TestCell cell = new TestCell(0.5);
        Recording.Builder rows = new Recording.Builder();
        IntStream.range(0, 600)
                .forEach(tick -> rows.add(
                        cell.step(0.1, tick >= 300 && tick < 400 ? -2 : 0), TestCell.references(cell.soc, Double.NaN)));
        Pulse pulse = Pulse.find(rows.build("pulse"), 2).get(0);
        double ohm = TestCell.R0
                + TestCell.R1 * (1 - Math.exp(-10 / TestCell.TAU1))
                + TestCell.R2 * (1 - Math.exp(-10 / TestCell.TAU2))
                + 0.9 * 10 / 7200;
        assertThat(pulse.resistanceOhm()).isCloseTo(ohm, within(1e-5));
        assertThat(pulse.powerW(3, pulse.restV())).isCloseTo(3 * (TestCell.ocv(0.5) - 3) / ohm, within(0.01));
    }
}
