package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseMonitorTest {
    /** Three in four of these changes turn round as noise does. */
    private static final String NOISE = "1 -3 5 -3";

    private final NoiseMonitor monitor = new NoiseMonitor();
    private double value;

    @BeforeEach
    void readOnce() {
        monitor.hasFrozenAfter(value, true, 0);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            # signal, its changes in turn, how many, frozen
            noise,                       1 -3 5 -3,  30,  true
            too little noise to tell,    1 -3 5 -3,  29,  false
            always quiet,                0,          100, false
            no sensor,                   NaN,        100, false
            a ramp,                      1 3 5,      100, false
            flicker,                     1 -1,       100, false
            flicker by uneven counts,    2 -3,       100, false
            more than flicker,           2 -3.1,     100, true
            glitches that come back,     1 10 -8,    100, false
            swings that do not,          1 10.1 -8,  100, true
            a turn in four changes,      1 1 1 -3,   32,  true
            a turn in five,              1 1 1 1 -3, 100, false
            """)
    void onlyANoisySensorIsFrozenByThirtyRepeats(String signal, String changes, int count, boolean frozen) {
        change(changes, count);
        assertThat(repeatsUntilFrozen()).isEqualTo(frozen ? 30 : NEVER);
    }

    @Test
    void turningRoundAfterAStepOfCurrentIsNotNoise() {
        for (int i = 0; i < 50; i++) {
            change("1", 1);
            value += 9;
            monitor.hasFrozenAfter(value, false, 0);
            change("-3", 1);
        }
        assertThat(repeatsUntilFrozen()).isEqualTo(NEVER);
    }

    /** A pause fades by a two-hundredth with each change: 100 × 0.995¹⁰⁰ is 60.6. */
    @ParameterizedTest
    @CsvSource({"0, 100", "100, 61", "400, 30"})
    void itMustRepeatTenTimesAsLongAsItsLongestPauseOfLate(int changesSince, long repeats) {
        change(NOISE, 100);
        change("0", 9);
        change(NOISE, 1 + changesSince);
        assertThat(repeatsUntilFrozen()).isEqualTo(repeats);
    }

    /** The share of noise falls from 0.75 to 0.25 in ln 3 / 0.005, or 220, changes. */
    @ParameterizedTest
    @CsvSource({"210, true", "230, false"})
    void noiseIsForgottenOnceTheSensorHasLongBeenQuiet(int quietChanges, boolean frozen) {
        change(NOISE, 1000);
        change("1 -1", quietChanges);
        assertThat(repeatsUntilFrozen()).isEqualTo(frozen ? 30 : NEVER);
    }

    private void change(String inTurn, int count) {
        String[] changes = inTurn.split(" ", -1);
        for (int i = 0; i < count; i++) {
            value += Double.parseDouble(changes[i % changes.length]);
            if (monitor.hasFrozenAfter(value, true, 0)) {
                throw new AssertionError("frozen at change " + i + " of " + inTurn);
            }
        }
    }

    private long repeatsUntilFrozen() {
        for (int repeats = 1; repeats <= 2000; repeats++) {
            if (monitor.hasFrozenAfter(value, true, 0)) {
                return repeats;
            }
        }
        return NEVER;
    }
}
