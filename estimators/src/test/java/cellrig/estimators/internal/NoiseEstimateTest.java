package cellrig.estimators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoiseEstimateTest {
    @Test
    void theDifferenceOfTwoReadingsHasTwiceTheirVariance() {
        NoiseEstimate noise = new NoiseEstimate(0.15);
        assertThat(noise.variance()).isEqualTo(0.15 * 0.15);
        IntStream.range(0, 50).forEach(i -> noise.add(2 * 0.02 * 0.02));
        assertThat(noise.variance()).isCloseTo(0.02 * 0.02, within(1e-12));
    }
}
