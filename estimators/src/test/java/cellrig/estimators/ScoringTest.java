package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.score.Reference;
import cellrig.estimators.score.Score;
import cellrig.estimators.score.Scorer;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoringTest {
    private static Reference reference(OptionalDouble start) {
        return new Reference(TestCell.model(), 4.2, start);
    }

    @Test
    void coulombCountsChargeWithItsEfficiency() {
        Estimator counter = Method.named("coulomb")
                .orElseThrow()
                .start(new Setup(TestCell.model(), OptionalDouble.of(0.9), Map.of("charge_efficiency", 0.9), 1));
        counter.update(new Measurement(1800, -2, 3.7, 25));
        counter.update(new Measurement(720, 1, 3.7, 25));
        assertThat(counter.estimate(State.SOC)).isCloseTo(0.9 - 0.5 + 0.09, within(1e-12));
    }

    @Test
    void scoresStartAtTheFirstCurrent() {
        Scorer scorer = new Scorer(2);
        scorer.add(0, 0, 0.5, 0.9, 0.01);
        scorer.add(10, -1, 0.5, 0.54, 0.01);
        scorer.add(20, 0, 0.5, 0.47, 0.02);
        scorer.add(30, -1, 0.5, 0.5, 0.01);
        assertThat(scorer.score().orElseThrow())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .isEqualTo(new Score(3, Math.sqrt(25 / 3.0), 7 / 3.0, 4, 14 / 3.0, 25 / 3.0 - 1 / 9.0, 20, 2 / 3.0));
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
}
