package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecentSetpointsTest {
    private final RecentSetpoints setpoints = new RecentSetpoints(900);

    @ParameterizedTest
    @CsvSource({"100, 900", "1000, 1800", "5000, 5800"})
    void theLagIsTheDelayTheRefreshAndAPeriod(long periodMs, long lagMs) {
        assertThat(RecentSetpoints.lagMs(USUAL, periodMs)).isEqualTo(lagMs);
    }

    @ParameterizedTest
    @CsvSource({"2100, -3, 5", "2101, -3, 2", "2300, -3, 2", "2301, 1, 2", "2500, 1, 2", "2501, 1, 1"})
    void aReadingMayShowEachSetpointUntilALagAfterItWasReplaced(long timeMs, double lowA, double highA) {
        write(5, 1000);
        write(-3, 1200);
        write(2, 1400);
        write(1, 1600);
        write(1, 1800);
        assertThat(setpoints.possibleA(timeMs)).isEqualTo(new Range(lowA, highA));
    }

    @Test
    void aWriteThatFailedLeavesBothSetpointsPossibleUntilOneIsConfirmed() {
        write(2, 0);
        setpoints.sending(3);
        assertThat(setpoints.latestA()).isEqualTo(3);
        assertThat(setpoints.possibleA(60_000)).isEqualTo(new Range(2, 3));
        write(2, 60_000);
        assertThat(setpoints.possibleA(60_900)).isEqualTo(new Range(2, 3));
        assertThat(setpoints.possibleA(60_901)).isEqualTo(new Range(2, 2));
    }

    @Test
    void loadIsAssumedFromSendingACurrentUntilARestIsConfirmed() {
        assertThat(setpoints.isToldToRest()).isTrue();
        setpoints.sending(-1);
        assertThat(setpoints.isToldToRest()).isFalse();
        setpoints.sending(0);
        assertThat(setpoints.isToldToRest()).isFalse();
        setpoints.confirmed(0);
        assertThat(setpoints.isToldToRest()).isTrue();
    }

    private void write(double currentA, long timeMs) {
        setpoints.sending(currentA);
        setpoints.confirmed(timeMs);
    }
}
