package cellrig.estimators.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.TestCell;
import cellrig.estimators.internal.FilterSettings;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Table;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
    private static Reference reference(OptionalDouble start) {
        return new Reference(TestCell.model(), 4.2, start);
    }

    @Test
    void aCounterBridgesAGapAndNothingElseDoes() {
        Reference counted = reference(OptionalDouble.of(1));
        Reference uncounted = reference(OptionalDouble.of(1));
        for (double[] row : new double[][] {{0, 5}, {1, 5}, {3600, 4.5}}) {
            counted.advance(new Measurement(row[0], 0, 4, 25), row[1], Double.NaN);
            uncounted.advance(new Measurement(row[0], 0, 4, 25), Double.NaN, Double.NaN);
        }
        assertThat(counted.of(State.SOC)).isEqualTo(0.75);
        assertThat(uncounted.of(State.SOC)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"0.1, 4.2, 25, 1", "0.5, 4.2, 25, NaN", "0.1, 4.1, 25, NaN", "0.1, 4.2, -10, NaN", "0, 4.2, 25, NaN"})
    void onlyACompletedChargeAnchorsTheReference(double currentA, double voltageV, double celsius, Double expected) {
        Reference reference = reference(OptionalDouble.empty());
        IntStream.range(0, 20)
                .forEach(second ->
                        reference.advance(new Measurement(1, currentA, voltageV, celsius), Double.NaN, Double.NaN));
        assertThat(Double.valueOf(reference.of(State.SOC))).isEqualTo(expected);
    }

    @Test
    void energyIsCountedAtTheTerminalsAndChargeIsNot() {
        Reference reference = reference(OptionalDouble.of(1));
        reference.advance(new Measurement(1800, -2, 3.33, 25), Double.NaN, Double.NaN);
        assertThat(reference.of(State.SOC)).isEqualTo(0.5);
        assertThat(reference.of(State.SOE)).isCloseTo(1 - 3.33 / 7.4, within(1e-12));
    }

    @Test
    void aTrueCapacityScalesChargeAndEnergyAndGivesTheHealth() {
        Reference worn = new Reference(TestCell.model(), 4.2, OptionalDouble.of(1), OptionalDouble.of(1.6));
        worn.advance(new Measurement(1440, -2, 3.33, 25), Double.NaN, Double.NaN);
        assertThat(worn.of(State.SOC)).isCloseTo(0.5, within(1e-12));
        assertThat(worn.of(State.SOE)).isCloseTo(1 - 0.8 * 3.33 / (0.8 * 7.4), within(1e-12));
        assertThat(worn.of(State.SOH)).isEqualTo(0.8);
        assertThat(reference(OptionalDouble.of(1)).of(State.SOH)).isNaN();
    }

    @Test
    void aCoarseChargeCounterLosesNoEnergy() {
        Reference reference = reference(OptionalDouble.of(1));
        for (int second = 0; second <= 1800; second++) {
            double ah = second / 1800.0;
            reference.advance(
                    new Measurement(Math.min(1, second), -2, 3.33, 25), -Math.floor(100 * ah) / 100, -3.33 * ah);
        }
        assertThat(reference.of(State.SOE)).isCloseTo(1 - 3.33 / 7.4, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"coulomb", "pf"})
    void twentyCyclesBringEnergyBackWithTheCharge(String name) {
        Reference reference = reference(OptionalDouble.of(0.8));
        // With so large an error in its model, a filter can only count.
        CellModel model = TestCell.model();
        Circuit vague = model.bestCircuit().orElseThrow().withError(Table.constant(10), 0);
        Estimator estimator = Method.named(name)
                .orElseThrow()
                .start(new Setup(
                        new CellModel(2, 7.4, vague, null, model.coverage()),
                        OptionalDouble.of(0.8),
                        Map.of(FilterSettings.TOLD_SIGMA.name(), 0.01, "soe_noise", 0.0),
                        1));
        TestCell cell = new TestCell(0.8);
        for (int step = 0; step < 20 * 144; step++) {
            Measurement sample = cell.step(30, step % 144 < 72 ? -2 : 2);
            reference.advance(sample, Double.NaN, Double.NaN);
            estimator.update(sample);
        }
        double areaAt80 = (3.3 * 0.8 + 0.3 * 0.64 + 0.1 * 0.512) / 3.7;
        assertThat(reference.of(State.SOE)).isCloseTo(areaAt80, within(1e-4));
        assertThat(estimator.estimate(State.SOE)).isCloseTo(areaAt80, within(0.01));
    }
}
