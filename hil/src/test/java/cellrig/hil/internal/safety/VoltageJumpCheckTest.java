package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.EXACT;
import static cellrig.hil.internal.safety.Fixtures.NEVER;
import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.kindOf;
import static cellrig.hil.internal.safety.Fixtures.reading;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Instrument;
import cellrig.hil.internal.safety.Finding.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ticks are 0.1 s apart, and the cell has 2 Ah. */
class VoltageJumpCheckTest {
    private VoltageJumpCheck check;
    private long timeMs;

    /** Per cell: 50 mV, 0.5 V per C of a step, and 0.25 V/s per C for up to the lag. The scatter adds 20 mV. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            # case, cells, current before and after, step asked for, ms since the reading before, most volts
            at rest,                 1, 0,  0,  0, 100,  0.07
            a pack at rest,          4, 0,  0,  0, 100,  0.22
            a step to rest,          1, -2, 0,  0, 100,  0.57
            a step under load,       4, 2,  4,  0, 100,  2.42
            a step yet to show,      1, 0,  0,  2, 100,  0.57
            a steady load,           1, -2, -2, 0, 400,  0.17
            no longer than the lag,  1, -2, -2, 0, 5000, 0.295
            """)
    void aVoltageMayMoveAsFarAsTheCurrentAndTheNoiseExplain(
            String name, int cells, double beforeA, double currentA, double comingA, long afterMs, double mostV) {
        assertMostMove(mostV, 4, currentA, comingA, () -> {
            settle(cells, USUAL.voltage(), 900, 4, beforeA);
            for (long ms = 100; ms < afterMs; ms += 100) {
                read(4, beforeA, 0);
            }
        });
    }

    /** The step allowed 0.5 V, of which 0.6 is left each time; it moved 0.1 V, of which 0.95 is. */
    @ParameterizedTest
    @CsvSource({"0, 0, 0.47", "1, 0, 0.345", "2, 0, 0.26825", "0, 4, 0.47"})
    void whatAStepExplainsFadesWithEachNewReading(int renewed, int repeated, double mostV) {
        assertMostMove(mostV, 4.1, 0, 0, () -> {
            settle(1, USUAL.voltage(), 900, 4, -2);
            for (int i = renewed; i >= 0; i--) {
                read(4.1 + 1e-9 * i, 0, 0);
            }
            for (int i = 0; i < repeated; i++) {
                read(4.1, 0, 0);
            }
        });
    }

    @Test
    void aCurrentThatStepsATickAheadExplainsTheVoltage() {
        assertMostMove(0.37, 4, 0, 0, () -> {
            settle(1, USUAL.voltage(), 900, 4, -2);
            read(4, 0, 0);
        });
    }

    @ParameterizedTest
    @CsvSource({"1, 0.545", "4, 2.12"})
    void atFirstTheCellMayStillBeRelaxing(int cells, double mostV) {
        assertMostMove(mostV, 4, 0, 0, () -> {
            check = new VoltageJumpCheck(cells, 2, USUAL.voltage(), 900);
            read(4, 0, 0);
        });
    }

    @Test
    void aGlitchIsDoubtedUntilTheVoltageComesBack() {
        settlePack(900);
        assertThat(read(19, 0, 0)).isNull();
        assertThat(check.isDoubtful()).isTrue();
        assertThat(check.describe()).isEqualTo("the voltage jumped from 18 V to 19 V with no current to explain it");
        read(18.25, 0, 0);
        assertThat(check.isDoubtful()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"900, 19, 1000", "1800, 19, 1800", "900, 19.25, 1000", "900, 19.26, 1100"})
    void aJumpThatStandsForASecondAndForTheLagIsBelieved(long lagMs, double standsV, long afterMs) {
        settlePack(lagMs);
        read(19, 0, 0);
        for (long ms = 100; ms <= afterMs; ms += 100) {
            assertThat(read(standsV, 0, 0)).isNull();
            assertThat(check.isDoubtful()).as("after %d ms", ms).isEqualTo(ms < afterMs);
        }
    }

    /** Each counts for e^(-age / 1 min), and over 4 trips. So the sum stays under 4 at gaps over 17.3 s. */
    @ParameterizedTest
    @CsvSource({"200, 5", "7000, 5", "8000, 6", "12000, 7", "18000, -1"})
    void theFifthJumpInQuickSuccessionTrips(long everyMs, long glitches) {
        settlePack(900);
        assertThat(glitchesUntilTrip(everyMs)).isEqualTo(glitches);
    }

    /** A step of 2 A explains 2.75 V. */
    @ParameterizedTest
    @CsvSource({"20.75, 5", "20.76, 4"})
    void aJumpThatAStepThenExplainsDoesNotCount(double jumpedV, long glitchesLeft) {
        settlePack(900);
        read(jumpedV, 0, 0);
        read(18, 0, 2);
        assertThat(glitchesUntilTrip(200)).isEqualTo(glitchesLeft);
    }

    @Test
    void aStepExcusesNoneOfSeveralJumpsInARow() {
        settlePack(900);
        read(17, 0, 0);
        read(19, 0, 0);
        read(18, 0, 2);
        assertThat(glitchesUntilTrip(200)).isEqualTo(3);
    }

    /** 2 A would let the voltage drift by 25 mV a tick, and a step of 0.04 A explains 10 mV. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        # first move, second move, step of current with each, doubtful
        -0.09, 0.069,  0,    0,    false
        -0.09, 0.071,  0,    0,    true
        0.09,  -0.071, 0,    0,    true
        -0.09, -0.09,  0,    0,    false
        -0.06, 0.09,   0,    0,    false
        -0.09, 0.089,  0.04, 0.04, false
        -0.09, 0.091,  0.04, 0.04, true
        -0.09, 0.18,   0.3,  0,    false
        -0.09, 0.16,   0,    0.3,  false
        """)
    void onlyTheCurrentMayTurnTheVoltageSharplyRound(
            double firstV, double secondV, double firstA, double secondA, boolean doubtful) {
        settle(1, USUAL.voltage(), 900, 4, -2);
        read(4 + firstV, -2 - firstA, 0);
        read(4 + firstV + secondV, -2 - firstA - secondA, 0);
        assertThat(check.isDoubtful()).isEqualTo(doubtful);
    }

    /** The memory is then 30 lags: 174 s, in which the fifth of jumps 18 s apart sums to 4.1. */
    @Test
    void longTicksRememberJumpsForLonger() {
        settlePack(5800);
        assertThat(glitchesUntilTrip(18_000)).isEqualTo(5);
    }

    private void assertMostMove(double mostV, double fromV, double currentA, double comingA, Runnable before) {
        for (double moveV : new double[] {mostV - 1e-4, mostV + 1e-4, 1e-4 - mostV, -1e-4 - mostV}) {
            before.run();
            read(fromV + moveV, currentA, comingA);
            assertThat(check.isDoubtful()).as("a move of %s V", moveV).isEqualTo(Math.abs(moveV) > mostV);
        }
    }

    private long glitchesUntilTrip(long everyMs) {
        for (int glitches = 1; glitches <= 100; glitches++) {
            if (kindOf(read(30, 0, 0)) == Kind.VOLTAGE_JUMP) {
                return glitches;
            }
            read(18, 0, 0);
            timeMs += everyMs - 200;
        }
        return NEVER;
    }

    /** Five cells at rest, which may move by 0.25 V exactly. */
    private void settlePack(long lagMs) {
        settle(5, EXACT, lagMs, 18, 0);
    }

    /** Reads until nothing is left of the relaxation that is allowed for at first. */
    private void settle(int cells, Instrument.Meter voltmeter, long lagMs, double voltageV, double currentA) {
        check = new VoltageJumpCheck(cells, 2, voltmeter, lagMs);
        for (int i = 1000; i >= 0; i--) {
            read(voltageV + 1e-9 * i, currentA, 0);
        }
    }

    private Finding read(double voltageV, double currentA, double comingA) {
        timeMs += 100;
        return check.check(reading(voltageV, currentA), comingA, timeMs);
    }
}
