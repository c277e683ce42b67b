package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.NEVER;
import static cellrig.hil.internal.safety.Fixtures.STEEP;
import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.channel;
import static cellrig.hil.internal.safety.Fixtures.firstTrip;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static cellrig.hil.internal.safety.Fixtures.reading;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Instrument;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.hil.internal.safety.Fixtures.Trip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cell has 2 Ah, so 2 A move 1 % of it in 36 s. */
class VoltageResponseCheckTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # period, lag, current before and after, ms until the trip
            100,  900,  0, 1,     2000
            100,  900,  1, 0,     2000
            100,  900,  1, 1.99,  -1
            100,  900,  0, -0.99, -1
            1000, 1800, 0, -2,    3000
            100,  1800, 0, -2,    3600
            """)
    void aVoltageThatIgnoresAStepOfHalfCTripsInTwoSecondsOrTwoLags(
            long periodMs, long lagMs, double beforeA, double afterA, long afterMs) {
        VoltageResponseCheck check = check(lagMs, true);
        Trip trip = firstTrip(
                periodMs,
                30_000,
                timeMs -> check.check(reading(3.5, timeMs < 10_000 ? beforeA : afterA), false, false, timeMs));
        assertThat(trip.timeMs()).isEqualTo(afterMs == NEVER ? NEVER : 10_000 + afterMs);
    }

    @Test
    void whereTicksAreLongItTakesFiveRepeatsSinceTheLastChange() {
        VoltageResponseCheck check = check(5000, true);
        Trip trip = firstTrip(
                5000,
                90_000,
                timeMs -> check.check(
                        reading(timeMs < 20_000 ? 3.4 : 3.5, timeMs < 30_000 ? 0 : 2), false, false, timeMs));
        assertThat(trip.timeMs()).isEqualTo(45_000);
        assertThat(trip.finding()).isEqualTo(new Finding(Kind.FROZEN_VOLTAGE, "the voltage reading is frozen", 20_000));
    }

    @ParameterizedTest
    @CsvSource({"10900, ", "11000, FROZEN_VOLTAGE"})
    void theVoltageMayShowAStepUpToALagBeforeTheCurrent(long stepMs, Kind kind) {
        VoltageResponseCheck check = check(900, true);
        Trip trip = firstTrip(
                100,
                20_000,
                timeMs -> check.check(
                        reading(timeMs < 10_000 ? 3.4 : 3.5, timeMs < stepMs ? 0 : 2), false, false, timeMs));
        assertThat(kindOf(trip.finding())).isEqualTo(kind);
    }

    /** The share is a cell's count over a quarter of the least slope, from 2 % to 25 %. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            # case | OCV | cells | declared count | change seen | current | percent of the capacity
            steep             | [[0, 3], [1, 4]]                          | 1 | 0.002  | 0.1   | 2  | 2
            discharging       | [[0, 3], [1, 4]]                          | 1 | 0.002  | 0.1   | -2 | 2
            gentle            | [[0, 3.2], [1, 3.3]]                      | 1 | 0.002  | 0.1   | 2  | 8
            gentle at the top | [[0, 3], [0.9, 3.9], [1, 3.91]]           | 1 | 0.002  | 0.1   | 2  | 8
            gentle midway     | [[0, 3], [0.45, 3.5], [0.55, 3.51], [1, 4]] | 1 | 0.002  | 0.1   | 2  | 8
            a pack            | [[0, 3.2], [1, 3.3]]                      | 2 | 0.002  | 0.1   | 2  | 4
            finer than stated | [[0, 3.2], [1, 3.3]]                      | 1 | 0.002  | 0.001 | 2  | 4
            flat              | [[0, 3.3], [1, 3.31]]                     | 1 | 0.0001 | 0.1   | 2  | 10
            unfitted          |                                           | 1 | 0.0001 | 0.1   | 2  | 10
            flat and coarse   | [[0, 3.3], [1, 3.31]]                     | 1 | 0.002  | 0.1   | 2  | 25
            """)
    void aVoltageThatIgnoresTheChargeTrips(
            String name, String ocv, int cells, double countV, double changeV, double currentA, long percent) {
        VoltageResponseCheck check = new VoltageResponseCheck(
                channel(ocv, "series: " + cells), new Instrument.Meter(0, countV, 0), 1000, true);
        Trip trip = firstTrip(
                1000,
                1_000_000,
                timeMs -> check.check(reading(timeMs < 9000 ? 3.5 : 3.5 + changeV, currentA), false, false, timeMs));
        assertThat(trip.timeMs() - 10_000).isBetween(36_000 * percent, 36_000 * percent + 1000);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # at the bound, the cycler holds it, share of the current that is left after each 10 s, s until the trip
            true,  true,  1,     -1
            true,  false, 1,     72
            true,  false, 0.999, 73
            true,  false, 0.98,  170
            false, true,  0.98,  78
            """)
    void aHeldVoltageMayStandStillButNotForLongWhereTheHostHoldsIt(
            boolean atBound, boolean cyclerHolds, double left, int afterS) {
        VoltageResponseCheck check = check(1800, cyclerHolds);
        Trip trip = firstTrip(
                1000,
                600_000,
                timeMs -> check.check(reading(4, 2 * Math.pow(left, timeMs / 10_000.0)), atBound, false, timeMs));
        assertThat(trip.timeMs())
                .isBetween(afterS < 0 ? NEVER : 1000L * afterS, afterS < 0 ? NEVER : 1000L * (afterS + 1));
    }

    @Test
    void aVoltageThatWasStuckBeforeTheFirstReadingIsFoundByTheFirstStep() {
        VoltageResponseCheck check = check(900, true);
        Trip trip =
                firstTrip(100, 9000, timeMs -> check.check(reading(3.5, timeMs < 500 ? 0 : 2), false, false, timeMs));
        assertThat(trip.timeMs()).isEqualTo(2500);
    }

    private static VoltageResponseCheck check(long lagMs, boolean cyclerHoldsBound) {
        return new VoltageResponseCheck(channel(STEEP, ""), USUAL.voltage(), lagMs, cyclerHoldsBound);
    }
}
