package cellrig.drivers.neware;

import static cellrig.drivers.EmulatedBench.BTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Drivers;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Setpoint;
import cellrig.drivers.emulation.MemoryWire;
import cellrig.drivers.link.Links;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Frames are those of public captures. */
class Bts4000Test {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void theDriverSendsTheCapturedFrames() throws DeviceException {
        Cycler bts = bench.cycler("neware-bts4000", BTS + "positive");
        bts.arm(EmulatedBench.PROTECTION);
        bts.apply(new Setpoint(-2, 3));
        assertThat(bench.requests)
                .containsSubsequence(
                        "00 00 25 83" + " 00".repeat(32),
                        "00 00 1F 3D" + " 00".repeat(32),
                        "00 00 1B F0 00 15 00 00 01" + " 00".repeat(27));
    }

    @Test
    void theTestCurrentFindsAWrongSignAndEndsOff() throws DeviceException {
        bench.cycler("neware-bts4000", BTS + "positive");
        Cycler mistaken = Drivers.cyclers()
                .get("neware-bts4000")
                .read(EmulatedBench.settings(BTS + "negative"))
                .connect(Links.simulated(
                        bench.clock,
                        address -> () -> new MemoryWire(bench.emulator, bench.clock, () -> Duration.ZERO)));
        assertThatThrownBy(() -> mistaken.arm(EmulatedBench.PROTECTION))
                .hasMessageContaining("change 'discharge_reads'");
        assertThat(bench.cycler.isOn()).isFalse();
    }
}
