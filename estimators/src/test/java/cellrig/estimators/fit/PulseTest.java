package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.TestCell;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({"10, 0, 1", "4, 0, 0", "60, 0, 0", "10, 0.05, 0"})
    void aPulseThatIsShortLongOrTaperedIsLeftOut(int seconds, double taperPerS, int found) {
        TestCell cell = new TestCell(0.5);
        Recording.Builder rows = new Recording.Builder();
        for (int second = -30; second < 100; second++) {
            double currentA = second >= 0 && second < seconds ? -2 * (1 - taperPerS * second) : 0;
            rows.add(cell.step(1, currentA), TestCell.references(cell.soc, Double.NaN));
        }
        assertThat(Pulse.find(rows.build("pulse"), 2)).hasSize(found);
    }
}
