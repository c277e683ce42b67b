package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.EXACT;
import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.firstTrip;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.Range;
import cellrig.hil.internal.safety.Fixtures.Trip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cell has 2 Ah, so 2 A move 1 % of it in 36 s. */
class TaperCheckTest {
    /** The current last changes at 70 s. Ticks are 7 s apart, so that none falls on a boundary. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        # current, setpoint, at the bound, past an end, s until the trip
        2,    4,  true,  false, 182
        -2,   -4, true,  true,  182
        2,    2,  true,  true,  546
        2,    2,  true,  false, 3605
        2,    4,  false, true,
        0.02, 4,  true,  true,
        """)
    void aCurrentThatDoesNotTaperTripsOnceEnoughChargeHasMoved(
            double currentA, double setpointA, boolean atBound, boolean pastAnEnd, Long afterS) {
        TaperCheck check = new TaperCheck(2, USUAL.current());
        Trip trip = firstTrip(
                7000,
                30_000_000,
                timeMs -> check.check(
                        timeMs < 70_000 ? 1.01 * currentA : currentA,
                        new Range(setpointA, setpointA),
                        atBound,
                        pastAnEnd,
                        timeMs));

        assertThat(trip)
                .isEqualTo(
                        afterS == null
                                ? new Trip(Fixtures.NEVER, null)
                                : new Trip(
                                        70_000 + 1000 * afterS,
                                        new Finding(
                                                Finding.Kind.FROZEN_CURRENT, "the current reading is frozen", 70_000)));
    }

    @Test
    void aCurrentThatTapersByOneCountNowAndThenIsAlive() {
        TaperCheck check = new TaperCheck(2, EXACT);
        assertThat(firstTrip(
                                1000,
                                3_600_000,
                                timeMs -> check.check(
                                        2 - 0.001 * Math.floorDiv(timeMs, 170_000),
                                        new Range(4, 4),
                                        true,
                                        true,
                                        timeMs))
                        .finding())
                .isNull();
    }
}
