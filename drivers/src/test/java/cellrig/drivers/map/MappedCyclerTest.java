package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.modbus.ModbusException;
import cellrig.formats.YamlValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example tester, which counts discharge as positive. */
class MappedCyclerTest {
    private final EmulatedBench bench = new EmulatedBench();

    @TempDir
    Path folder;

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
        assertThat(reading.alarm()).isEqualTo("overcurrent");
        assertThat(reading.outputOn()).isFalse();
    }

    /** Another tester, with a signed setpoint and a stop of two steps. */
    private Cycler own(String points, String top) throws IOException, DeviceException {
        Path map = Files.writeString(folder.resolve("map.yaml"), """
                description: Bench tester
                link: {baud: 19200}
                ratings: {voltage: 5 V, current: 30 A}
                arm: [{address: 20, value: 1}]
                release: [{address: 20, value: 0}]
                start: [{address: 2, value: 1}]
                stop: [{address: 21, value: 0}, {address: 2, value: 0}]
                %s
                points:
                  voltage: {address: 0, scale: 1 mV}
                  current: {address: 1, type: int16, scale: 1 mA}
                  output_on: {address: 2}
                  set_current: {address: 10, type: int16, scale: 1 mA}
                  set_voltage: {address: 11, scale: 1 mV}
                  %s
                """.formatted(top, points));
        return bench.cycler("modbus", "port: a, map: " + YamlValue.scalar(map.toString()));
    }

    private static Protection watchdogOf(int seconds) {
        return new Protection(
                EmulatedBench.PROTECTION.voltageV(), EmulatedBench.PROTECTION.currentA(), Duration.ofSeconds(seconds));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFreshConnectionSwitchesOffATesterThatRefusesOrIgnoresItUnderLocalControl(boolean refuses)
            throws IOException, DeviceException {
        Cycler tester = own("", "");
        RegisterTable device = new RegisterTable(bench, "2=1 20=0 10=5000") {
            @Override
            public void write(int address, int[] values) throws DeviceException {
                if (address == 20 || words.get(20) == 1) {
                    super.write(address, values);
                } else if (refuses) {
                    throw new ModbusException(7);
                }
            }
        };
        tester.switchOff();
        assertThat(tester.read().outputOn()).isFalse();
        tester.release();
        assertThat(device.words).containsEntry(20, 0).containsEntry(10, 0);
    }

    @Test
    void aTesterThatIsOffAndUnderLocalControlIsLeftSo() throws DeviceException {
        Cycler tester = bench.cycler("modbus", "port: a, map: example-tester");
        tester.switchOff();
        tester.release();
        assertThat(bench.requests).noneMatch(request -> request.startsWith("01 06 00 78 00 01"));
    }

    @Test
    void everyStepOfTheStopIsSentThoughNoReplyComes() throws IOException, DeviceException {
        Cycler tester = own("", "");
        tester.arm(EmulatedBench.PROTECTION);
        tester.apply(new Setpoint(-10, 3));
        bench.requests.clear();
        bench.tamper = (request, reply) -> new byte[0];
        assertThatThrownBy(tester::switchOff).hasMessageContaining("no reply");
        assertThat(bench.requests).hasSize(2);
    }

    @Test
    void afterARestartItReadsAsOffAndCanBeArmedAgain() throws DeviceException {
        Cycler tester = armed();
        tester.apply(new Setpoint(-10, 3));
        bench.clock.sleep(Duration.ofSeconds(10));
        // Remote control is lost, as a restart loses it.
        bench.answer("01 06 00 78 00 00 09 D3");
        assertThat(tester.read().outputOn()).isFalse();
        assertThatThrownBy(() -> tester.apply(new Setpoint(-11, 3))).hasMessageContaining("refused");
        tester.arm(EmulatedBench.PROTECTION);
        assertThat(bench.cycler.isOn()).isFalse();
        tester.apply(new Setpoint(-10, 3));
        bench.clock.sleep(Duration.ofSeconds(1));
        assertThat(bench.cycler.trueCurrentA()).isCloseTo(-10, within(0.001));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "heartbeat: {address: 30} | ''",
                "heartbeat: {address: 30, table: coil} | fixed_watchdog: 600 ms",
                "'' | fixed_watchdog: 2 s"
            })
    void aWatchdogThatTheMapCannotSetSurvivesALongPeriod(String point, String top) throws IOException, DeviceException {
        Cycler tester = own(point, top);
        assertThat(tester.hasWatchdog()).isTrue();
        tester.arm(watchdogOf(15));
        tester.apply(new Setpoint(-10, 3));
        while (bench.clock.nanos() < Duration.ofSeconds(20).toNanos()) {
            bench.clock.sleep(tester.longestSilence().orElseThrow());
            assertThat(tester.read().outputOn()).isTrue();
        }
        bench.clock.sleep(Duration.ofMillis(3200));
        assertThat(bench.cycler.isOn()).isFalse();
    }

    @Test
    void aSlowFixedWatchdogIsFedButDoesNotCountAsOne() throws IOException, DeviceException {
        Cycler tester = own("", "fixed_watchdog: 9 s");
        assertThat(tester.hasWatchdog()).isFalse();
        assertThat(tester.longestSilence()).contains(Duration.ofSeconds(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1 ms", "1 min"})
    void aWatchdogRegisterThatCannotHoldTheTimeIsNamed(String scale) throws IOException, DeviceException {
        Cycler tester = own("watchdog: {address: 30, scale: " + scale + "}", "");
        assertThatThrownBy(() -> tester.arm(watchdogOf(15)))
                .hasMessageContainingAll("map.yaml:15", "cannot hold 15 s", "'period'");
    }

    @Test
    void aTesterThatCapsItsWatchdogAdvisesAShorterPeriod() throws IOException, DeviceException {
        Cycler tester = own("watchdog: {address: 30, scale: 1 s}", "");
        RegisterTable device = new RegisterTable(bench, "30=0") {
            @Override
            public void write(int address, int[] values) throws DeviceException {
                super.write(address, new int[] {address == 30 ? Math.min(10, values[0]) : values[0]});
            }
        };
        assertThatThrownBy(() -> tester.arm(watchdogOf(15)))
                .hasMessageContainingAll("watchdog of 15 s", "shorter 'period'");
        assertThat(device.words).containsEntry(2, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: text, count: 4 | 40=0x4142 41=0x2D37 42=0x3900 | AB-79",
                "type: uint32 | 40=0x8000 41=1 | 2147483649",
                "count: 2 | 40=12 41=345 | 12-345"
            })
    void aSerialNumberTellsEqualTestersApart(String form, String registers, String serial)
            throws IOException, DeviceException {
        Cycler tester = own("serial_number: {address: 40, " + form + "}", "");
        assertThat(tester.identify()).matches("Bench tester, serial number (0-)?1");
        RegisterTable device = new RegisterTable(bench, registers);
        assertThat(tester.identify()).isEqualTo("Bench tester, serial number " + serial);
        assertThat(device.written).isEmpty();
    }

    @Test
    void withoutASerialNumberItIsKnownByItsMap() throws IOException, DeviceException {
        assertThat(own("", "").identify()).isEqualTo("Bench tester (by its register map; it is not asked)");
    }
}
