package cellrig.profiles;

import static cellrig.profiles.Playing.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.InputFile;
import cellrig.profiles.SlowBench.Slowness;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values follow from the cell of {@link SlowBench}: V = 3 + 1.2 SOC + 0.02 I. */
class LaggingReadingsTest {
    static Stream<Slowness> instruments() {
        return IntStream.of(-1, 0, 1)
                .boxed()
                .flatMap(skew -> Stream.of(
                        new Slowness(0, 0, skew),
                        new Slowness(3, 0, skew),
                        new Slowness(0, 5, skew),
                        new Slowness(3, 5, skew),
                        new Slowness(20, 7, skew)));
    }

    private static int lag(Slowness slowness) {
        return slowness.delay() + slowness.refresh() + 1;
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void aHoldAfterARestIsNotEndedByTheRestsCurrent(Slowness slowness) {
        SlowBench bench = new SlowBench(slowness, 0.95, "Rest for 5 s", "Hold at Vmax until C/20");
        assertThat(bench.soc).isCloseTo(1 - 0.5 * 0.02 / 1.2, within(2e-4));
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void aGentlerDischargeIsNotEndedByTheVoltageOfTheHarderOne(Slowness slowness) {
        SlowBench bench = new SlowBench(slowness, 0.35, "Discharge at 2C until Vmin", "Discharge at C/2 until Vmin");
        assertThat(bench.soc).isCloseTo(5 * 0.02 / 1.2, within(5e-4));
        assertThat(bench.notices).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void aCutOffThatTheStepReachesEndsItAsSoonAsItIsRead(Slowness slowness) {
        SlowBench bench = new SlowBench(slowness, 0.1, "Discharge at C/10 for 5 s", "Discharge at 2C for 1 minute");
        assertThat(bench.ticks.get(1)).isBetween(1, lag(slowness) + 1);
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void aRestIsNotEndedByTheVoltageOfTheChargeBeforeIt(Slowness slowness) {
        SlowBench bench = new SlowBench(slowness, 0.8, "Charge at 1C until 4.2 V", "Rest for 20 s or until > 4.1 V");
        assertThat(bench.ticks.get(1)).isEqualTo(200);
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void aRestThatFallsThroughItsLevelEnds(Slowness slowness) {
        SlowBench bench = new SlowBench(slowness, 0.8, "Charge at 1C until 4.2 V", "Rest for 20 s or until 4.1 V");
        assertThat(bench.ticks.get(1)).isBetween(1, lag(slowness) + 1);
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void theChargeOfTheStepBeforeDoesNotCountAsMoved(Slowness slowness) {
        SlowBench bench = new SlowBench(slowness, 0.8, "Discharge at 2C for 5 s", "Charge at 0.36 A until 1 mAh");
        assertThat(bench.ticks.get(1)).isBetween(100, 102 + lag(slowness));
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void aSignedCurrentIsNotMetByTheStepBefore(Slowness slowness) {
        SlowBench bench = new SlowBench(
                slowness,
                0.8,
                "Discharge at 2C for 5 s",
                "{steps: [Discharge at 1 A for 9 s], for: 9 s, until: '> 5 A'}");
        assertThat(bench.ticks).containsExactly(50, 90);
    }

    @Test
    void aPulseTooShortToHaveBeenReadDoesNotSetTheSideOfTheNextLevel() {
        SlowBench bench = new SlowBench(
                new Slowness(8, 0, 0), 0.5, "Rest for 5 s", "Discharge at 1C for 0.5 s", "Rest for 9 s or until 3.3 V");
        assertThat(bench.ticks.get(2)).isEqualTo(90);
        bench = new SlowBench(
                new Slowness(8, 0, 0), 0.5, "Rest for 5 s", "Discharge at 1C for 0.5 s", "Rest for 9 s or until 3.5 V");
        // The pulse is read until the eighth tick, and the recovery through 3.5 V from the ninth.
        assertThat(bench.ticks.get(2)).isBetween(9, 10);
    }

    @Test
    void aGroupCatchesAShortPulseWithinTheLag() {
        Playing playing = new Playing(
                steps("{steps: [Rest for 0.4 s, Discharge at 8 A for 0.1 s, Rest for 9 s], until: '> 5 A'}"), 900);
        assertThat(playing.values()).containsExactly(0, 0, 0, 0, -8);
    }

    @Test
    void aDriveCycleEndsAtACutOffThatIsReadAfterItsPulse() {
        InputFile cycle =
                InputFile.of("c.yaml", "cycle: {unit: A, positive: discharge, segments: [[5, 0], [0.2, 20], [5, 0]]}");
        SlowBench bench = new SlowBench(new Slowness(5, 0, 0), 0.2, Profile.read(cycle, Playing.SCALE));
        assertThat(bench.ticks).containsExactly(56);
    }

    @Test
    void aHoldOnAFullCellEndsAfterTenSecondsAndTheLag() {
        SlowBench bench = new SlowBench(new Slowness(3, 5, 0), 1, "Hold at Vmax until C/20");
        assertThat(bench.ticks).containsExactly(10 + 100 + 9);
        assertThat(bench.notices).isEmpty();
    }

    @Test
    void aDipOfTheCurrentDoesNotEndAHoldAndAPauseStartsItAfresh() {
        Playing playing = new Playing(steps("Hold at Vmax until C/20"));
        for (double currentA : new double[] {2, 0.4, 2, 0.4}) {
            playing.currentA = currentA;
            assertThat(Stream.generate(playing::tick).limit(10)).doesNotContainNull();
        }
        playing.player.resumedAt(playing.timeMs);
        assertThat(playing.values()).hasSize(4 + 100 + 3);
    }
}
