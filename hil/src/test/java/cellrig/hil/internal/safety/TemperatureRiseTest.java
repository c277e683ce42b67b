package cellrig.hil.internal.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemperatureRiseTest {
    private final TemperatureRise rise = new TemperatureRise();

    @ParameterizedTest
    @ValueSource(longs = {100, 1000, 5000, 45_000})
    void aSteadyRiseReadsTrueOnceHalfAMinuteHasPassed(long periodMs) {
        for (long sinceMs = 0; sinceMs <= 90_000; sinceMs += periodMs) {
            assertThat(rise.kPerMinAfter(25 + 6 * sinceMs / 60_000.0, 7000 + sinceMs))
                    .isCloseTo(6 * Math.min(1, sinceMs / 30_000.0), within(1e-9));
        }
    }

    @Test
    void oneStepOfAKelvinCountsAsTwoAMinuteForHalfAMinute() {
        for (long timeS = 0; timeS < 100; timeS++) {
            assertThat(rise.kPerMinAfter(timeS < 41 ? 25 : 26, 1000 * timeS))
                    .as("at %d s", timeS)
                    .isEqualTo(timeS >= 41 && timeS < 71 ? 2 : 0);
        }
    }

    @Test
    void oneReadingASecondIsKeptSoTheWindowIsUnderThirtyOneSeconds() {
        for (long timeMs = 0; timeMs < 71_900; timeMs += 100) {
            rise.kPerMinAfter(timeMs <= 41_000 ? 25 : 26, timeMs);
        }
        assertThat(rise.kPerMinAfter(26, 71_900)).isCloseTo(60 / 30.9, within(1e-9));
        assertThat(rise.kPerMinAfter(26, 72_000)).isZero();
    }
}
