package cellrig.estimators.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ScorerTest {
    @Test
    void scoresStartAtTheFirstCurrent() {
        Scorer scorer = new Scorer(2);
        scorer.add(0, 0, 0.5, 0.9, 0.01);
        scorer.add(10, -1, 0.5, 0.54, 0.01);
        scorer.add(20, 0, 0.5, 0.47, 0.02);
        scorer.add(30, -1, 0.5, 0.5, 0.01);
        assertThat(scorer.score().orElseThrow())
                .usingRecursiveComparison()
                .ignoringFields("medianSigma", "lastError")
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .isEqualTo(new Score(3, Math.sqrt(25 / 3.0), 7 / 3.0, 4, 14 / 3.0, 25 / 3.0 - 1 / 9.0, 20, 2 / 3.0));
    }

    @Test
    void itKeepsTheMedianSigmaAndTheLastError() {
        Scorer scorer = new Scorer(2);
        for (double sigma : new double[] {0.5, 0.001, 0.013, Double.NaN, 0.02, 0}) {
            scorer.add(0, -1, 0.5, 0.47 + (Double.isNaN(sigma) ? 0 : sigma), sigma);
        }
        assertThat(scorer.score().orElseThrow().medianSigma()).isCloseTo(1.3, within(0.004 * 1.3));
        assertThat(scorer.score().orElseThrow().lastError()).isCloseTo(-3, within(1e-9));
    }
}
