package cellrig.drivers.internal.sign;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Cycler;
import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.SimulatedClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CurrentSignTest {
    private final SimulatedClock clock = new SimulatedClock();
    private final CurrentSign sign = new CurrentSign(Instrument.usual(new Cycler.Ratings(5, 300)), clock);

    private void turn(double fromA, double toA) {
        sign.told(new Setpoint(fromA, 3));
        clock.sleep(Duration.ofSeconds(5));
        sign.of(fromA, 3.8, true);
        sign.told(new Setpoint(toA, 4.2));
    }

    @Test
    void aDischargeOnItsWayDownIsNoChargeBeyondTheSetpoint() {
        turn(-210, 70);
        assertThat(sign.of(130, 3.9, true)).isEqualTo(-130);
    }

    @Test
    void aChargeThatTapersAtItsBoundIsNoDischargeOfThatSize() {
        turn(-10, 70);
        assertThat(sign.of(9, 4.2, true)).isEqualTo(9);
    }

    @Test
    void betweenEqualCurrentsTheSignTurnsOnceTheReadingIsRenewed() {
        turn(-30, 30);
        assertThat(sign.of(30, 3.8, true)).isEqualTo(-30);
        assertThat(sign.of(30, 3.9, true)).isEqualTo(30);
    }

    @Test
    void afterTheLagADeviceThatGoesTheWrongWayIsBelieved() {
        turn(-10, 70);
        clock.sleep(Duration.ofSeconds(1));
        // A current may be a tick late, so the first reading after the lag still gets the benefit of the doubt.
        sign.of(-70, 3.5, true);
        assertThat(sign.of(-70, 3.5, true)).isEqualTo(-70);
    }
}
