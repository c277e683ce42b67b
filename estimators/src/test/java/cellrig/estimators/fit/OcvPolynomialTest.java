package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.TestCell;
import cellrig.estimators.model.Table;
import org.junit.jupiter.api.Test;

class OcvPolynomialTest {
    private final Table ocvV = TestCell.model().circuit().ocvV();

    @Test
    void aQuadraticIsRecovered() {
        OcvPolynomial fit = OcvPolynomial.fit(ocvV, 25, 0, 1, 2);
        assertThat(fit.coefficients().stream().mapToDouble(value -> value).toArray())
                .containsExactly(new double[] {3.3, 0.6, 0.3}, within(1e-5));
    }

    @Test
    void aLineLeavesTheSecondLegendreTerm() {
        // The best line through a z² on 0 to 1 misses by a / √180, root mean square.
        assertThat(OcvPolynomial.fit(ocvV, 25, 0, 1, 1).rmseV()).isCloseTo(0.3 / Math.sqrt(180), withinPercentage(2));
    }
}
