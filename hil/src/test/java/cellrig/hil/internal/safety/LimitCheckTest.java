package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static cellrig.hil.internal.safety.Fixtures.reading;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.rigs.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitCheckTest {
    private static final Limits LIMITS = new Limits(
            new Range(5, 8.4),
            new Range(2.5, 4.2),
            new Range(-98.5, 49),
            new Range(-10, 50),
            10,
            5,
            InputFile.of("rig.yaml", "").location());

    /** With 1 %, its tolerance allows readings from -100 A to 50 A. */
    private static final Instrument INSTRUMENT =
            new Instrument(USUAL.voltage(), new Instrument.Meter(0.5, 0, 0), USUAL.temperature(), 0, 0);

    private final LimitCheck check = new LimitCheck(LIMITS, INSTRUMENT, true);

    @ParameterizedTest
    @CsvSource(textBlock = """
            # voltage, current, lowest and highest cell, coldest and hottest sensor, alarm, finding
            5,      -100,     2.5,   2.5,   -10,   -10,  ,
            8.4,    50,       4.2,   4.2,   50,    50,   ,
            7,      0,        NaN,   NaN,   25,    25,   ,
            -7,     0,        NaN,   NaN,   25,    25,   ,     NO_CELL
            0.099,  0,        NaN,   NaN,   25,    25,   ,     NO_CELL
            0.1,    0,        NaN,   NaN,   25,    25,   ,     VOLTAGE_LIMIT
            4.999,  0,        NaN,   NaN,   25,    25,   ,     VOLTAGE_LIMIT
            8.401,  0,        NaN,   NaN,   25,    25,   ,     VOLTAGE_LIMIT
            NaN,    0,        NaN,   NaN,   25,    25,   ,     VOLTAGE_LIMIT
            7,      50.01,    NaN,   NaN,   25,    25,   ,     CURRENT_LIMIT
            7,      -100.01,  NaN,   NaN,   25,    25,   ,     CURRENT_LIMIT
            7,      NaN,      NaN,   NaN,   25,    25,   ,     CURRENT_LIMIT
            7,      Infinity, NaN,   NaN,   25,    25,   ,     CURRENT_LIMIT
            7,      0,        2.499, 4,     25,    25,   ,     CELL_VOLTAGE_LIMIT
            7,      0,        3,     4.201, 25,    25,   ,     CELL_VOLTAGE_LIMIT
            7,      0,        NaN,   NaN,   -10.1, 25,   ,     TEMPERATURE_LIMIT
            7,      0,        NaN,   NaN,   25,    50.1, ,     TEMPERATURE_LIMIT
            7,      0,        NaN,   NaN,   NaN,   NaN,  ,     TEMPERATURE_LOST
            7,      0,        NaN,   NaN,   25,    25,   fan,  CYCLER_ALARM
            7,      0,        NaN,   NaN,   NaN,   NaN,  mute, CYCLER_ALARM
            7,      0,        NaN,   NaN,   25,    50.1, hot,  TEMPERATURE_LIMIT
            4,      0,        NaN,   NaN,   25,    50.1, ,     TEMPERATURE_LIMIT
            """)
    void aReadingMayBeAtItsLimitsButNotBeyond(
            double voltageV,
            double currentA,
            double minCellV,
            double maxCellV,
            double coldestC,
            double hottestC,
            String alarm,
            Kind kind) {
        CyclerReading reading =
                new CyclerReading(voltageV, currentA, hottestC, minCellV, maxCellV, NaN, true, alarm, coldestC);
        assertThat(kindOf(check.check(reading, 0))).isEqualTo(kind);
    }

    @Test
    void aFindingGivesTheValueAndTheLimits() {
        assertThat(check.check(reading(8.5, 0), 0).reason())
                .isEqualTo("voltage 8.5 V is outside the limits [5 V, 8.4 V]");
    }

    @Test
    void anUndeclaredThermometerIsMissedOnlyOnceItHasBeenSeen() {
        LimitCheck undeclared = new LimitCheck(LIMITS, INSTRUMENT, false);
        assertThat(undeclared.check(reading(7, 0, NaN), 0)).isNull();
        assertThat(undeclared.check(reading(7, 0, 25), 100)).isNull();
        assertThat(kindOf(undeclared.check(reading(7, 0, NaN), 200))).isEqualTo(Kind.TEMPERATURE_LOST);
    }

    @ParameterizedTest
    @CsvSource({"30, ", "30.1, TEMPERATURE_RISE", "5, ", "51, TEMPERATURE_LIMIT"})
    void aCellMayWarmByTenKelvinAMinute(double afterHalfAMinuteC, Kind kind) {
        check.check(reading(7, 0, 25), 0);
        assertThat(kindOf(check.check(reading(7, 0, afterHalfAMinuteC), 30_000)))
                .isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # current, coldest sensor, finding
            49,            25,
            49.0000000001, 25,
            49.001,        25,  SETPOINT_LIMIT
            -98.5,         25,
            -98.501,       25,  SETPOINT_LIMIT
            NaN,           25,  SETPOINT_LIMIT
            0.001,         4,
            0.001,         3.9, COLD_CHARGE
            0.001,         NaN,
            0,             -5,
            -1,            -5,
            """)
    void aSetpointMustBeWithinTheLimitsAndChargeNoColdCell(double currentA, double coldestC, Kind kind) {
        assertThat(kindOf(check.check(new Setpoint(currentA, 8), coldestC))).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"-10, ", "50, ", "NaN, ", "-10.1, CHAMBER_TEMPERATURE", "50.1, CHAMBER_TEMPERATURE"})
    void theAirIsHeldToTheCellsLimits(double airC, Kind kind) {
        assertThat(kindOf(check.checkAmbient(airC))).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"3, ", "3.6, ", "2.999, START_VOLTAGE", "3.601, START_VOLTAGE"})
    void aCellMustStartWithinItsStartVoltage(double voltageV, Kind kind) {
        assertThat(kindOf(LimitCheck.checkStart(voltageV, new Range(3, 3.6)))).isEqualTo(kind);
    }
}
