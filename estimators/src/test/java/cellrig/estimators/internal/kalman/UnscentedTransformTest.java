package cellrig.estimators.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class UnscentedTransformTest {
    @Test
    void theUnscentedTransformIsExactForASquare() {
        Kalman3 filter = new Kalman3();
        filter.state.setTo(0.5, 1, 2);
        filter.covariance.setTo(0.04, 0.01, 0, 0.01, 0.09, 0.02, 0, 0.02, 0.16);
        double mean = new UnscentedTransform().linearise(filter, x -> x.a1 * x.a1 + 3 * x.a2 - x.a3);
        assertThat(mean).isCloseTo(0.25 + 0.04 + 3 - 2, within(1e-9));
        assertThat(new double[] {filter.sensitivity.a1, filter.sensitivity.a2, filter.sensitivity.a3})
                .containsExactly(new double[] {1, 3, -1}, within(1e-9));
    }
}
