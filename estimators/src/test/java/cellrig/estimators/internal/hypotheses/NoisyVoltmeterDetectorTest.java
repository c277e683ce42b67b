package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoisyVoltmeterDetectorTest {
    private final NoisyVoltmeterDetector detector = new NoisyVoltmeterDetector();

    @Test
    void readingsThatJumpToAndFroAreFoundOutOnce() {
        assertThat(DoubleStream.of(3.7, 3.9, 3.6, 3.8, 3.5, 3.9).mapToObj(volts -> detector.isFoundOutBy(volts, 0)))
                .containsExactly(false, false, false, false, true, false);
    }

    @Test
    void aColdCellThatSagsIsNoNoise() {
        DoubleStream.of(4.1, 3.7, 3.5, 3.35, 3.25, 3.15).forEach(volts -> detector.isFoundOutBy(volts, -1));
        assertThat(detector.isNoisy()).isFalse();
    }

    @Test
    void norAreJumpsThatTheCurrentExplains() {
        IntStream.range(0, 20).forEach(i -> detector.isFoundOutBy(i % 2 == 0 ? 3.9 : 3.6, -(i % 2)));
        assertThat(detector.isNoisy()).isFalse();
    }
}
