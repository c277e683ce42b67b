package cellrig.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.formats.InputFile;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongTickTest {
    private static Profile read(InputFile file, long periodMs) {
        return Profile.read(file, new Scale(10, Playing.SCALE.cutOffV(), 1, periodMs));
    }

    private static double[] amperes(InputFile file, long periodMs, long forMs) {
        Player player = read(file, periodMs).player(new Player.Listener() {});
        return LongStream.range(0, forMs / periodMs)
                .mapToObj(tick -> player.advance(new Observation(tick * periodMs, 3.7, 0, 25, 0, 1)))
                .takeWhile(Objects::nonNull)
                .mapToDouble(Demand::value)
                .toArray();
    }

    @Test
    void aTickPlaysTheMeanOfItsRowsAcrossTheEndOfAPassAndSaysSo() {
        InputFile cycle = InputFile.of("c.yaml", "cycle: {unit: A, positive: discharge, segments: [[1, 6], [2, 0]]}");
        assertThat(amperes(cycle, 2000, 6000)).containsExactly(new double[] {-3, -3, 0}, within(1e-12));
        assertThat(read(cycle, 2000).warnings()).singleElement().asString().contains("their mean", "'period'");
        assertThat(read(cycle, 1000).warnings()).isEmpty();
    }

    /** The reference is the same drive cycle sampled every 10 ms. */
    @ParameterizedTest
    @ValueSource(strings = {"bbdst", "dst", "nedc", "hsw", "mixed-drive"})
    void aBuiltInDriveCycleMovesTheSameChargeAtEveryPeriod(String name) {
        InputFile cycle = Profile.LIBRARY.builtIn(name).orElseThrow();
        double meanA = Arrays.stream(amperes(cycle, 10, 1_800_000)).average().orElseThrow();
        for (long periodMs : new long[] {500, 1000, 2000, 5000}) {
            assertThat(Arrays.stream(amperes(cycle, periodMs, 1_800_000))
                            .average()
                            .orElseThrow())
                    .as("at %d ms", periodMs)
                    .isCloseTo(meanA, withinPercentage(0.1));
        }
    }
}
