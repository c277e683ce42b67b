package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.NEVER;
import static cellrig.hil.internal.safety.Fixtures.firstTrip;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static cellrig.hil.internal.safety.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Instrument;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.hil.internal.safety.Fixtures.Trip;
import cellrig.hil.internal.safety.FrozenSensorCheck.Mode;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The sensor is noisy for 20 s, and then stands still. */
class FrozenSensorCheckTest {
    private static final long STILL_MS = 20_000;

    @ParameterizedTest
    @CsvSource({"0, 3000", "30000, 30000"})
    void tripsAfterThirtyTicksAndItsLeastTime(long leastMs, long afterMs) {
        Trip trip = play(leastMs, Mode.REST, Mode.REST, timeMs -> 0);
        assertThat(trip.timeMs()).isEqualTo(STILL_MS + afterMs);
        assertThat(trip.finding())
                .isEqualTo(new Finding(Kind.FROZEN_VOLTAGE, "the voltage reading is frozen", STILL_MS));
    }

    @ParameterizedTest
    @EnumSource
    void noiseInOneModeSaysNothingOfAnother(Mode noisy) {
        assertThat(Stream.of(Mode.values())
                        .filter(still -> play(0, noisy, still, timeMs -> 0).timeMs() != NEVER))
                .containsExactly(noisy);
    }

    /** A steady current may stray by C/200 and twice the scatter, which is 1.5 A here. */
    @ParameterizedTest
    @CsvSource({"1.5, 1, FROZEN_VOLTAGE", "1.51, 1, ", "5, 3, ", "5, 4, FROZEN_VOLTAGE"})
    void whatMovesWithTheCurrentOrTwoTicksAfterItIsNotNoise(double stepA, int everyTicks, Kind kind) {
        Trip trip = play(0, Mode.CURRENT, Mode.CURRENT, timeMs -> timeMs / 100 / everyTicks % 2 == 0 ? 10 : 10 + stepA);
        assertThat(kindOf(trip.finding())).isEqualTo(kind);
    }

    private static Trip play(long leastMs, Mode noisy, Mode still, LongToDoubleFunction currentA) {
        FrozenSensorCheck check =
                new FrozenSensorCheck(Kind.FROZEN_VOLTAGE, "voltage", leastMs, 200, new Instrument.Meter(0, 0.5, 0));
        return firstTrip(
                100,
                60_000,
                timeMs -> check.check(
                        noise(Math.min(timeMs, STILL_MS)),
                        currentA.applyAsDouble(timeMs),
                        timeMs <= STILL_MS ? noisy : still,
                        timeMs));
    }
}
