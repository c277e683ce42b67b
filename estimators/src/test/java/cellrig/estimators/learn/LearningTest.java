package cellrig.estimators.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LearningTest {
    private static Examples wave(int count, long seed) {
        Random random = new Random(seed);
        Examples examples = new Examples();
        for (int i = 0; i < count; i++) {
            double[] x = random.doubles(2, -1, 1).toArray();
            examples.add(x, Math.sin(2 * x[0]) * x[1]);
        }
        return examples;
    }

    static List<Trainer> trainers() {
        return List.of(
                new NetworkTrainer(10, Optional.empty()),
                new NetworkTrainer(10, Optional.of(Biogeography.ARC)),
                new KernelTrainer(60));
    }

    @ParameterizedTest
    @MethodSource("trainers")
    void itLearnsASmoothFunction(Trainer trainer) {
        Regressor learned = trainer.train(wave(800, 1), wave(200, 2), 1);
        assertThat(Math.sqrt(wave(500, 3).meanSquareError(learned::predict))).isLessThan(0.02);
    }

    @Test
    void theSupportSetIsBoundedHoweverManyExamplesThereAre() {
        assertThat(new KernelTrainer(20).train(wave(20_000, 1), wave(100, 2), 1).weights())
                .hasSize(20 * 3 + 2);
    }

    @Test
    void theNetworksJacobianMatchesFiniteDifferences() {
        double[] weights =
                new Random(4).doubles(Network.weightCount(3, 7), -1, 1).toArray();
        double[] x = {0.3, -0.8, 0.5};
        double[] analytic = new double[weights.length];
        double y = new Network(3, weights).differentiate(x, analytic, 0);
        for (int i = 0; i < weights.length; i++) {
            double[] moved = weights.clone();
            moved[i] += 1e-7;
            assertThat(analytic[i]).isCloseTo((new Network(3, moved).predict(x) - y) / 1e-7, within(1e-6));
        }
    }
}
