package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class JacobianRowTest {
    private final JacobianRow row = new JacobianRow().add(0, 2).add(1, 0).add(2, 3);

    @Test
    void itMultipliesAsItsDenseFormDoes() {
        assertThat(row.dot(new double[] {1, 10, 100})).isEqualTo(302);
        assertThat(row.clear().dot(new double[] {1, 10, 100})).isZero();
    }

    @Test
    void itAddsToTheLowerTriangleOfTheNormalEquations() {
        DMatrixRMaj normal = new DMatrixRMaj(3, 3);
        DMatrixRMaj gradient = new DMatrixRMaj(3, 1);
        row.accumulate(0.5, 10, normal, gradient);
        assertThat(normal.data).containsExactly(2, 0, 0, 0, 0, 0, 3, 0, 4.5);
        assertThat(gradient.data).containsExactly(10, 0, 15);
    }
}
