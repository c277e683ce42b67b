package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.firstTrip;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Chamber;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.hil.internal.safety.Fixtures.Trip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChamberCheckTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # air, setpoint, expected, alarm, stopped, has a thermometer, must run, finding
            25,  25,    25,  ,     false, true,  true,
            25,  0.6,   0,   ,     false, true,  true,
            25,  25.61, 25,  ,     false, true,  true,  CHAMBER_SETPOINT
            25,  24.39, 25,  ,     false, true,  true,  CHAMBER_SETPOINT
            25,  40,    NaN, ,     false, true,  true,
            25,  25,    25,  door, false, true,  true,  CHAMBER_ALARM
            NaN, 25,    25,  ,     false, true,  true,  CHAMBER_TEMPERATURE
            NaN, 25,    25,  ,     false, false, true,
            25,  25,    25,  ,     true,  true,  true,  CHAMBER_STOPPED
            25,  25,    25,  ,     true,  true,  false,
            """)
    void findsAChamberThatCannotBeReliedOn(
            double airC,
            double setpointC,
            double expectedC,
            String alarm,
            boolean stopped,
            boolean hasThermometer,
            boolean mustRun,
            Kind kind) {
        Chamber.Reading reading = new Chamber.Reading(airC, setpointC, alarm, stopped);
        assertThat(kindOf(ChamberCheck.check(reading, hasThermometer, expectedC, mustRun)))
                .isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"25, 28, ", "25, 22, ", "25, 28.1, CHAMBER_DRIFT", "25, 21.9, CHAMBER_DRIFT", "NaN, 40, "})
    void airMayBeOverThreeKelvinOffForFiveMinutes(double heldC, double airC, Kind kind) {
        ChamberCheck check = new ChamberCheck(heldC);
        assertThat(check.checkDrift(airC, 1_000_000)).isNull();
        assertThat(check.checkDrift(airC, 1_300_000)).isNull();
        assertThat(kindOf(check.checkDrift(airC, 1_300_001))).isEqualTo(kind);
    }

    @Test
    void airThatComesBackStartsTheFiveMinutesAgain() {
        ChamberCheck check = new ChamberCheck(25);
        Trip trip = firstTrip(1000, 600_000, timeMs -> check.checkDrift(timeMs == 200_000 ? 25 : 30, timeMs));
        assertThat(trip.timeMs()).isEqualTo(501_000);
    }
}
