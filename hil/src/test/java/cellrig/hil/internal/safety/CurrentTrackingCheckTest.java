package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.firstTrip;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Instrument;
import cellrig.formats.Range;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.hil.internal.safety.Fixtures.Trip;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrentTrackingCheckTest {
    /** With 5 % of 20 A, this allows 1.5 A. */
    private static final Instrument.Meter AMMETER = new Instrument.Meter(0.5, 0, 0);

    private static final Range ASKED_A = new Range(20, 20);

    @ParameterizedTest
    @CsvSource(textBlock = """
            # lowest and highest setpoint, at the bound, current, trips
            20,  20,  false, 21.5,   false
            20,  20,  false, 21.51,  true
            20,  20,  false, 18.5,   false
            20,  20,  false, 18.49,  true
            -20, -20, false, -18.5,  false
            -20, -20, false, -18.49, true
            0,   0,   false, 0.5,    false
            0,   0,   false, -0.51,  true
            -20, 20,  false, 7,      false
            20,  20,  true,  -0.5,   false
            20,  20,  true,  -0.51,  true
            20,  20,  true,  21.51,  true
            -20, -20, true,  -3,     false
            -20, -20, true,  0.51,   true
            """)
    void theCurrentMustBeWithinTheToleranceAndFivePercentOrTaperAtItsBound(
            double lowA, double highA, boolean atBound, double currentA, boolean trips) {
        CurrentTrackingCheck check = new CurrentTrackingCheck(AMMETER, 100);
        Trip trip = firstTrip(100, 10_000, timeMs -> check.check(currentA, new Range(lowA, highA), atBound, timeMs));
        assertThat(kindOf(trip.finding())).isEqualTo(trips ? Kind.CURRENT_TRACKING : null);
    }

    @ParameterizedTest
    @CsvSource({"100, 20", "500, 4", "1000, 2", "5000, 2"})
    void tripsAfterTwoSecondsOrTwoTicksAndSaysSinceWhen(long periodMs, int badTicks) {
        CurrentTrackingCheck check = new CurrentTrackingCheck(AMMETER, periodMs);
        Trip trip =
                firstTrip(periodMs, 60_000, timeMs -> check.check(timeMs < 10_000 ? 20 : 0, ASKED_A, false, timeMs));
        assertThat(trip.timeMs()).isEqualTo(10_000 + (badTicks - 1) * periodMs);
        assertThat(trip.finding().sinceMs()).isEqualTo(10_000);
        assertThat(trip.finding().reason()).startsWith("the current is 0 A, and does not follow its setpoint of 20 A");
    }

    @ParameterizedTest
    @CsvSource({"4, ", "3, CURRENT_TRACKING"})
    void aCurrentThatIsWrongOverAQuarterOfTheTimeTrips(int oneTickIn, Kind kind) {
        CurrentTrackingCheck check = new CurrentTrackingCheck(AMMETER, 300);
        Trip trip = firstTrip(
                300, 600_000, timeMs -> check.check(timeMs / 300 % oneTickIn == 0 ? 0 : 20, ASKED_A, false, timeMs));
        assertThat(kindOf(trip.finding())).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "20, 30, 18.5, false",
        "20, 30, 18.49, true",
        "20, 30, 40, false",
        "-30, -20, -18.5, false",
        "-30, -20, -18.49, true",
        "0, 20, -5, false"
    })
    void aCurrentFallsShortOnlyOfTheSmallestSetpoint(double lowA, double highA, double currentA, boolean fallsShort) {
        assertThat(CurrentTrackingCheck.fallsShort(currentA, new Range(lowA, highA), AMMETER))
                .isEqualTo(fallsShort);
    }
}
