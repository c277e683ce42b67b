package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.EXACT;
import static cellrig.hil.internal.safety.Fixtures.STEEP;
import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.channel;
import static cellrig.hil.internal.safety.Fixtures.firstTrip;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static cellrig.hil.internal.safety.Fixtures.noise;
import static cellrig.hil.internal.safety.Fixtures.reading;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.hil.internal.safety.Fixtures.Trip;
import cellrig.hil.internal.safety.RestingVoltageCheck.Before;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ticks are 0.1 s apart, so the lag is 0.9 s. Faults begin at a minute. */
class SupervisorTest {
    private static final long FAULT_MS = 60_000;
    private static final Setpoint DISCHARGE = new Setpoint(-1, 3);

    private final List<Kind> warnings = new ArrayList<>();
    private Supervisor supervisor = supervisor("", USUAL);

    @ParameterizedTest
    @CsvSource({
        "VOLTAGE_JUMP, 4000",
        "FROZEN_VOLTAGE, 3000",
        "FROZEN_CURRENT, 3000",
        "FROZEN_TEMPERATURE, 30000",
        "CURRENT_TRACKING, 1900",
        "CHAMBER_DRIFT, 300000",
        "RESTING_VOLTAGE, 0"
    })
    void anImplausibleReadingTripsInTimeOrWarnsOnceOrIsIgnored(Kind fault, long afterMs) {
        Trip trip = suffer(fault, "", afterMs);
        assertThat(kindOf(trip.finding())).isEqualTo(fault);
        assertThat(trip.timeMs()).isEqualTo(FAULT_MS + afterMs);

        assertThat(suffer(fault, "supervision: {" + fault.word() + ": warn}", afterMs + 1000)
                        .finding())
                .isNull();
        assertThat(warnings).containsExactly(fault);

        assertThat(suffer(fault, "supervision: {" + fault.word() + ": off}", afterMs + 1000)
                        .finding())
                .isNull();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1.9, false, 60, VOLTAGE_LIMIT",
        "3.5, false, 60, OUTPUT_LOST",
        "3.5, true, 60, CHAMBER_TEMPERATURE",
        "3.5, true, NaN, "
    })
    void theCellsLimitsComeFirstThenTheOutputThenTheAir(double voltageV, boolean on, double airC, Kind kind) {
        play(DISCHARGE, 1000, timeMs -> reading(3.5, -1));
        CyclerReading reading = new CyclerReading(voltageV, -1, 25, NaN, NaN, NaN, on, null);
        assertThat(kindOf(supervisor.check(reading, airC, Double.NaN, 1100))).isEqualTo(kind);
    }

    @Test
    void theRigsLimitsHoldForSetpointsAndTheStart() {
        assertThat(supervisor.check(new Setpoint(4, 4.2), 25)).isNull();
        assertThat(kindOf(supervisor.check(new Setpoint(4.1, 4.2), 25))).isEqualTo(Kind.SETPOINT_LIMIT);
        assertThat(kindOf(supervisor.checkStart(reading(3.5, 0), new Range(3.6, 4))))
                .isEqualTo(Kind.START_VOLTAGE);
    }

    @Test
    void aPacksRestingVoltageIsJudgedPerCell() {
        assertThat(supervisor("series: 2", USUAL).checkAfterGap(reading(7, 0), new Before(0.5, 3.5, 0)))
                .isNull();
    }

    @Test
    void anOutputThatIsSlowToComeOnIsNotBlamedOnTheCurrent() {
        Trip trip = play(DISCHARGE, 10_000, timeMs -> CyclerReading.of(3.5, 0, false, null));
        assertThat(kindOf(trip.finding())).isEqualTo(Kind.OUTPUT_LOST);
        assertThat(trip.timeMs()).isEqualTo(3900);
    }

    @Test
    void aQuietVoltageThatIgnoresTheCurrentTrips() {
        Trip trip = play(DISCHARGE, 200_000, timeMs -> reading(timeMs < 500 ? 3.51 : 3.5, -1));
        assertThat(kindOf(trip.finding())).isEqualTo(Kind.FROZEN_VOLTAGE);
    }

    @ParameterizedTest
    @CsvSource({"-1, trip, true", "1, trip, false", "-1, off, false"})
    void aJumpIsDoubtedAndToldUnlessASetpointExplainsIt(double nextA, String response, boolean doubtful) {
        supervisor = supervisor("supervision: {voltage-jump: " + response + "}", USUAL);
        play(DISCHARGE, FAULT_MS, timeMs -> reading(3.5 + 0.001 * noise(timeMs), -1));
        write(new Setpoint(nextA, 3.5 + nextA), FAULT_MS);
        assertThat(supervisor.check(reading(3.8, -1), 25, Double.NaN, FAULT_MS + 100))
                .isNull();
        assertThat(supervisor.isDoubtful()).isEqualTo(doubtful);
        assertThat(warnings).isEqualTo(doubtful ? List.of(Kind.VOLTAGE_JUMP) : List.of());
    }

    /** The host may have cut the setpoint back to nothing, so what was wanted tells the direction. */
    @ParameterizedTest
    @CsvSource({
        "1, 3.375, true",
        "1, 3.374, false",
        "1, 3.7, true",
        "-1, 3.625, true",
        "-1, 3.626, false",
        "-1, 3.3, true",
        "0, 3.5, false"
    })
    void aVoltageWithinItsToleranceOfTheBoundIsAtItForALag(double wantedA, double voltageV, boolean atBound) {
        supervisor = supervisor("", new Instrument(new Instrument.Meter(0.125, 0, 0), EXACT, EXACT, 0.3, 0.5));
        supervisor.writing(new Setpoint(0, 3.5), wantedA);
        supervisor.check(reading(voltageV, 0), 25, Double.NaN, 1000);
        assertThat(supervisor.isAtBound(1900)).isEqualTo(atBound);
        assertThat(supervisor.isAtBound(1901)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"3.5, ", "3, CURRENT_TRACKING"})
    void theCurrentMayTaperOnlyAtTheBound(double boundV, Kind kind) {
        assertThat(kindOf(play(new Setpoint(-1, boundV), 10_000, timeMs -> reading(3.5, -0.2))
                        .finding()))
                .isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"-0.5, 3, FROZEN_VOLTAGE", "-0.5, 3.5, ", "0, 3, "})
    void aVoltageThatWasNoisyUnderLoadMayBeStillInAHoldOrARest(double currentA, double boundV, Kind kind) {
        play(new Setpoint(-0.5, 3), FAULT_MS, timeMs -> reading(3.5 + 0.001 * noise(timeMs), -0.5));
        write(new Setpoint(currentA, boundV), FAULT_MS);
        Trip trip = firstTrip(
                100, 10_000, ms -> supervisor.check(reading(3.5, currentA), 25, Double.NaN, FAULT_MS + 100 + ms));
        assertThat(kindOf(trip.finding())).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"1, ", "1.01, FROZEN_CURRENT"})
    void aCurrentWithinTheToleranceOfZeroMayStandStill(double tolerances, Kind kind) {
        double stillA = tolerances * USUAL.current().tolerance();
        Trip trip = play(
                new Setpoint(0.04, 4),
                70_000,
                timeMs -> reading(3.5, timeMs < FAULT_MS ? 0.04 + 0.001 * noise(timeMs) : stillA));
        assertThat(kindOf(trip.finding())).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "0, true, 1, true",
        "0, true, -1.01, false",
        "-1, true, 0, false",
        "-1, false, 1, true",
        "-1, false, 1.01, false"
    })
    void aCurrentIsIdleIfNoneCanFlowAndItIsWithinTheTolerance(
            double setpointA, boolean on, double tolerances, boolean idle) {
        write(new Setpoint(setpointA, 3), 0);
        CyclerReading reading =
                CyclerReading.of(3.5, tolerances * USUAL.current().tolerance(), on, null);
        assertThat(supervisor.isIdle(reading, 5000)).isEqualTo(idle);
        assertThat(supervisor.mayBeUnderLoad()).isEqualTo(setpointA != 0);
    }

    /** A cell with no model and a coarse voltmeter is allowed 25 % of its 2 Ah. Past an end it is allowed 2 %. */
    @ParameterizedTest
    @CsvSource({"1, 1.001, 144", "-1, -0.001, 144", "1, 1, 1800", "-1, 0, 1800", "-1, 1.001, 1800", "1, NaN, 1800"})
    void aQuietVoltageMustMoveSoonerPastFullOrEmpty(double currentA, double referenceSoc, double afterS) {
        supervisor = new Supervisor(channel(null, ""), USUAL, 100, 25, true, finding -> {});
        write(new Setpoint(currentA, currentA > 0 ? 4.2 : 2.5), 0);
        Trip trip =
                firstTrip(100, 2_000_000, timeMs -> supervisor.check(reading(3.5, currentA), 25, referenceSoc, timeMs));
        assertThat(trip.finding().kind()).isEqualTo(Kind.FROZEN_VOLTAGE);
        assertThat(trip.timeMs() / 1000.0).isBetween(afterS, afterS + 0.2);
    }

    @Test
    void aHoldWhoseCurrentDoesNotTaperTrips() {
        Trip trip = play(new Setpoint(4, 4.2), 200_000, timeMs -> reading(4.2, 2));
        assertThat(trip.finding().kind()).isEqualTo(Kind.FROZEN_CURRENT);
    }

    private Supervisor supervisor(String rigKeys, Instrument instrument) {
        return new Supervisor(
                channel(STEEP, rigKeys), instrument, 100, 25, true, finding -> warnings.add(finding.kind()));
    }

    /** A discharge with noisy sensors, and one fault. */
    private Trip suffer(Kind fault, String rigKeys, long forMs) {
        warnings.clear();
        supervisor = supervisor(rigKeys, USUAL);
        write(DISCHARGE, 0);
        return firstTrip(100, FAULT_MS + forMs, timeMs -> {
            Kind now = timeMs < FAULT_MS ? null : fault;
            double glitchV = now == Kind.VOLTAGE_JUMP && timeMs % 1000 == 0 ? 0.3 : 0;
            CyclerReading reading = reading(
                    3.5 + glitchV + (now == Kind.FROZEN_VOLTAGE ? 0 : 0.001 * noise(timeMs)),
                    (now == Kind.CURRENT_TRACKING ? -0.5 : -1)
                            + (now == Kind.FROZEN_CURRENT ? 0 : 0.001 * noise(timeMs)),
                    25 + (now == Kind.FROZEN_TEMPERATURE ? 0 : 0.01 * noise(timeMs)));
            return now == Kind.RESTING_VOLTAGE
                    ? supervisor.checkAfterGap(reading, new Before(NaN, 4, 0))
                    : supervisor.check(reading, now == Kind.CHAMBER_DRIFT ? 29 : 25, Double.NaN, timeMs);
        });
    }

    private Trip play(Setpoint setpoint, long untilMs, LongFunction<CyclerReading> readings) {
        write(setpoint, 0);
        return firstTrip(100, untilMs, timeMs -> supervisor.check(readings.apply(timeMs), 25, Double.NaN, timeMs));
    }

    private void write(Setpoint setpoint, long timeMs) {
        supervisor.writing(setpoint, setpoint.currentA());
        supervisor.written(timeMs);
    }
}
