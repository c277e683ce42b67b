package cellrig.estimators.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import cellrig.estimators.TestCell;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
