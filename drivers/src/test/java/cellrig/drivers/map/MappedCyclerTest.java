package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Setpoint;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The example tester, which counts discharge as positive. */
class MappedCyclerTest {
    private final EmulatedBench bench = new EmulatedBench();

    private Cycler armed() throws DeviceException {
        Cycler tester = bench.cycler("modbus", "port: a, map: example-tester");
        tester.arm(EmulatedBench.PROTECTION);
        return tester;
    }

    @Test
    void currentFlowsBothWaysWithItsSignAndStops() throws DeviceException {
        Cycler tester = armed();
        assertThat(bench.cycler.isOn()).isFalse();
        for (double amperes : new double[] {-30, 20, 0, -5}) {
            tester.apply(new Setpoint(amperes, amperes > 0 ? 4.2 : 3.0));
            bench.clock.sleep(Duration.ofMillis(100));
            assertThat(bench.cycler.trueCurrentA()).isCloseTo(amperes, within(0.001));
            assertThat(tester.read().currentA()).isCloseTo(amperes, within(0.001));
        }
        tester.switchOff();
        assertThat(tester.read().outputOn()).isFalse();
        tester.release();
        assertThat(bench.cycler.trueCurrentA()).isZero();
    }

    @Test
    void readingKeepsTheWatchdogFedAndSilenceTripsIt() throws DeviceException {
        Cycler tester = armed();
        tester.apply(new Setpoint(-10, 3));
        for (int tick = 0; tick < 20; tick++) {
            bench.clock.sleep(Duration.ofMillis(500));
            assertThat(tester.read().outputOn()).isTrue();
        }
        bench.clock.sleep(Duration.ofMillis(3100));
        assertThat(bench.cycler.isOn()).isFalse();
    }

    @Test
    void theDevicesOwnLimitTripsAndIsReported() throws DeviceException {
        Cycler tester = armed();
        tester.apply(new Setpoint(-90, 3));
        bench.clock.sleep(Duration.ofMillis(100));
        CyclerReading reading = tester.read();
        assertThat(reading.alarm()).isNotNull();
        assertThat(reading.outputOn()).isFalse();
    }
}
