package cellrig.hil.internal.safety;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.hil.internal.safety.Finding.Kind;
import org.junit.jupiter.api.Test;

class OutputCheckTest {
    private final OutputCheck check = new OutputCheck(900);

    @Test
    void nothingIsExpectedBeforeTheFirstSetpoint() {
        assertThat(check.check(true, 0)).isNull();
        assertThat(check.check(false, 60_000)).isNull();
        assertThat(check.isComingOn()).isFalse();
    }

    @Test
    void theOutputHasTheLagAndThreeSecondsFromTheFirstSetpointToComeOn() {
        check.switchedOn(1000);
        check.switchedOn(2000);
        assertThat(check.check(false, 4899)).isNull();
        assertThat(check.isComingOn()).isTrue();
        assertThat(check.check(false, 4900))
                .isEqualTo(new Finding(Kind.OUTPUT_LOST, "the cycler's output did not come on"));
    }

    @Test
    void anOutputThatHasBeenOnTripsAtOnceWhenItGoesOff() {
        check.switchedOn(0);
        assertThat(check.check(true, 100)).isNull();
        assertThat(check.isComingOn()).isFalse();
        assertThat(check.check(false, 200))
                .isEqualTo(new Finding(Kind.OUTPUT_LOST, "the cycler's output went off by itself"));
    }
}
