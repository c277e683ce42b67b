package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentifiedCyclerTest {
    private static final Setpoint SETPOINT = new Setpoint(1, 4.2);

    private final Bus bus = new Bus();
    private final FakeCycler device = new FakeCycler();
    private final IdentifiedCycler cycler = new IdentifiedCycler(device, bus);

    @Test
    void onAHealthyBusItIsAskedWhoItIsOnlyOnce() throws DeviceException {
        assertThat(cycler.identify()).isEqualTo("A");
        assertThat(cycler.ratings()).isEqualTo(FakeCycler.RATINGS);
        assertThat(cycler.instrument()).isEqualTo(USUAL);
        cycler.arm(new Protection(Range.ALL, Range.ALL, Shutdown.WATCHDOG));
        cycler.apply(SETPOINT);
        assertThat(cycler.read()).isEqualTo(reading(3.5, 0));
        cycler.switchOff();
        cycler.release();
        assertThat(device.calls)
                .containsExactly("identify", "ratings", "ratings", "arm", "apply", "read", "off", "release");
    }

    @Test
    void afterANeighboursFailureItSaysWhoItIsBeforeTheNextSetpoint() throws DeviceException {
        cycler.identify();
        FakeCycler neighbour = new FakeCycler();
        neighbour.failing = List.of("off");
        assertThatThrownBy(new IdentifiedCycler(neighbour, bus)::switchOff).hasMessage("no answer to off");
        cycler.apply(SETPOINT);
        cycler.apply(SETPOINT);
        assertThat(device.calls).containsExactly("identify", "identify", "apply", "apply");
    }

    @Test
    void anotherDeviceGetsNothingButOff() throws DeviceException {
        cycler.identify();
        device.failing = List.of("read");
        assertThatThrownBy(cycler::read).hasMessage("no answer to read");
        device.identity = "B";
        device.calls.clear();
        assertThatThrownBy(() -> cycler.apply(SETPOINT))
                .isInstanceOf(IdentifiedCycler.OtherDeviceException.class)
                .hasMessage("another device answers on this port: B, and not A");
        assertThatThrownBy(cycler::release).isInstanceOf(IdentifiedCycler.OtherDeviceException.class);
        cycler.switchOff();
        assertThat(device.calls).containsExactly("identify", "identify", "off");
    }

    @Test
    void aResumedRunRefusesAnyButTheRecordedDevice() throws DeviceException {
        cycler.identify();
        cycler.expect("B");
        assertThatThrownBy(() -> cycler.apply(SETPOINT)).isInstanceOf(IdentifiedCycler.OtherDeviceException.class);
        device.identity = "B";
        cycler.apply(SETPOINT);
        assertThat(device.calls).containsExactly("identify", "identify", "identify", "apply");
    }

    @ParameterizedTest
    @CsvSource({"true, false, false", "true, true, false", "false, false, true"})
    void itHasTheDevicesOwnTraits(boolean hasWatchdog, boolean sharesWatchdog, boolean boundsVoltage) {
        device.hasWatchdog = hasWatchdog;
        device.sharesWatchdog = sharesWatchdog;
        device.boundsVoltage = boundsVoltage;
        assertThat(cycler.hasWatchdog()).isEqualTo(hasWatchdog);
        assertThat(cycler.sharesWatchdog()).isEqualTo(sharesWatchdog);
        assertThat(cycler.boundsVoltage()).isEqualTo(boundsVoltage);
        assertThat(cycler.longestSilence()).isEqualTo(device.longestSilence());
        assertThat(cycler.busiestTickInReads()).isEqualTo(device.busiestTickInReads());
    }
}
