package cellrig.estimators.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class KalmanTest {
    @Test
    void aPositionMeasurementAlsoCorrectsTheVelocity() {
        Kalman filter = new Kalman(2);
        filter.addCovariance(0, 0, 1);
        filter.addCovariance(1, 1, 2);
        // F = [1 1; 0 1] makes P = [3 2; 2 2]. With H = [1 0] and r = 1, S = 4 and K = [3/4 1/2].
        filter.shear(0, 1, 1);
        filter.sensitivity[0] = 1;
        assertThat(filter.predictedVariance()).isEqualTo(3);
        filter.correct(8, 4);
        assertThat(filter.state).containsExactly(6, 4);
        assertThat(List.of(filter.variance(0), filter.variance(1))).containsExactly(0.75, 1.0);
    }

    @Test
    void scalingAStateScalesItsCovariancesOnceAndItsVarianceTwice() {
        Kalman filter = new Kalman(2);
        filter.addCovariance(0, 0, 4);
        filter.addCovariance(0, 1, 2);
        filter.addCovariance(1, 1, 3);
        filter.scale(0, 0.5);
        Arrays.fill(filter.sensitivity, 1);
        assertThat(filter.predictedVariance()).isEqualTo(1 + 2 * 1 + 3);
    }

    @Test
    void aBlendHasTheMomentsOfItsMixture() {
        Kalman one = new Kalman(1);
        Kalman other = new Kalman(1);
        one.addCovariance(0, 0, 1);
        other.state[0] = 4;
        other.addCovariance(0, 0, 5);
        one.blend(other, 0.25);
        assertThat(one.state[0]).isEqualTo(1);
        assertThat(one.variance(0)).isEqualTo(0.75 * (1 + 1) + 0.25 * (5 + 9));
    }

    @Test
    void aShiftTakesCorrelatedStatesAlong() {
        Kalman filter = new Kalman(2);
        filter.addCovariance(0, 0, 4);
        filter.addCovariance(1, 1, 9);
        filter.addCovariance(0, 1, -3);
        filter.shift(0, 2);
        assertThat(filter.state).containsExactly(2, -1.5);
        assertThat(filter.variance(0)).isEqualTo(4);
    }
}
