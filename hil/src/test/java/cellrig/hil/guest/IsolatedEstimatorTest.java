package cellrig.hil.guest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsolatedEstimatorTest {
    private static final Measurement SAMPLE = new Measurement(1, -1, 3.7, 25);

    private Estimator isolated;

    private record Answering(DoubleSupplier answer) implements Estimator {
        @Override
        public void update(Measurement measurement) {}

        @Override
        public double estimate(State state) {
            return answer.getAsDouble();
        }
    }

    @AfterEach
    void close() {
        isolated.close();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.5, 2})
    void anAnswerNearTheRangePassesForItsOwnStateAlone(double answer) {
        step(() -> answer);
        assertThat(isolated.estimate(State.SOC)).isEqualTo(answer);
        assertThat(isolated.estimate(State.SOE)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1.1, 50, Double.NaN})
    void anAnswerFarOutsideItFails(double answer) {
        assertThatThrownBy(() -> step(() -> answer))
                .isInstanceOf(GuestFailure.class)
                .hasMessageEndingWith("as its SOC, which runs from 0 to 1");
    }

    @Test
    void aThrowBecomesAFailure() {
        assertThatThrownBy(() -> step(() -> {
                    throw new IllegalStateException("lost");
                }))
                .isInstanceOf(GuestFailure.class)
                .hasMessage("it threw java.lang.IllegalStateException: lost");
    }

    private void step(DoubleSupplier answer) {
        isolated = new IsolatedEstimator("mine", () -> new Answering(answer), IsolatedEstimator.TIMEOUT);
        isolated.update(SAMPLE);
    }
}
