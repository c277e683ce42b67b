package cellrig.hil.internal.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusTest {
    private final TestClock clock = new TestClock();
    private final Bus bus = new Bus();

    @Test
    void aBusInUseHoldsNobodyUp() {
        bus.awaitTurn(clock);
        bus.awaitEnd(clock);
        assertThat(bus.isStopping(clock)).isFalse();
        assertThat(clock.elapsedMs()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, true, 0", "1499, true, 1499", "1500, true, 7500", "7499, true, 7500", "7500, false, 7500"})
    void channelsHaveASecondAndAHalfToSendOffAndThenWaitOutTheSilence(long afterMs, boolean stopping, long turnMs) {
        bus.silence(clock, Duration.ofSeconds(6));
        clock.sleepMs(afterMs);
        assertThat(bus.isStopping(clock)).isEqualTo(stopping);
        bus.awaitTurn(clock);
        assertThat(clock.elapsedMs()).isEqualTo(turnMs);
    }

    @ParameterizedTest
    @CsvSource({"7499, 7500", "7500, 15000"})
    void aSecondSilenceJoinsOneThatIsUnderWay(long afterMs, long endMs) {
        bus.silence(clock, Duration.ofSeconds(6));
        clock.sleepMs(afterMs);
        bus.silence(clock, Duration.ofSeconds(6));
        bus.awaitEnd(clock);
        assertThat(clock.elapsedMs()).isEqualTo(endMs);
    }
}
