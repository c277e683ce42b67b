package cellrig.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class NumericsTest {
    @Property(seed = "3", tries = 300)
    void ourFunctionsMatchTheJdks(@ForAll @DoubleRange(min = -12, max = 4) double exponent) {
        double x = Math.pow(10, exponent);
        assertThat(Numerics.decay(x)).isCloseTo(Math.exp(-x), within(1e-15));
        assertThat(Numerics.log(x)).isCloseTo(Math.log(x), within(1e-13));
        assertThat(Math.sinh(Numerics.asinh(-x))).isCloseTo(-x, within(1e-13 * (1 + x)));
    }
}
