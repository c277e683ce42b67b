package cellrig.drivers.ea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.emulation.MemoryWire;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames are those of EA's programming guide, revision 24. */
class EaPsbTest {
    private static final String REMOTE_ON = "01 05 01 92 FF 00 2C 2B";
    private static final String HALF_CURRENT = "01 06 01 F5 66 66 33 8E";
    private static final String READ_ACTUAL = "01 03 01 FB 00 03 75 C6";
    private static final String READ_NOMINAL = "01 03 00 79 00 02 15 D2";
    private static final String READ_STATUS = "01 03 01 F9 00 02 15 C6";

    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void theDriverSendsTheGuidesFrames() throws DeviceException {
        Cycler psb = bench.psb("port: a, unit: 1");
        psb.arm(EmulatedBench.PROTECTION);
        psb.apply(new Setpoint(50, 4.2));
        psb.read();
        assertThat(bench.requests).containsSubsequence(REMOTE_ON, READ_NOMINAL, HALF_CURRENT, READ_ACTUAL, READ_STATUS);
    }

    @Test
    void theDriverReadsTheGuidesReplies() throws DeviceException {
        Cycler psb = bench.psb("port: a, unit: 1");
        psb.arm(EmulatedBench.PROTECTION);
        bench.script(READ_ACTUAL, "01 03 06 26 20 0C 9B 09 1B 93 50");
        bench.script(READ_STATUS, "01 03 04 00 00 04 83 B9 52");
        assertThat(psb.read()).isEqualTo(CyclerReading.of(80.0 * 0x2620 / 52_428, 100.0 * 0x0C9B / 52_428, true, null));
    }

    @ParameterizedTest
    @CsvSource({"01 85 17 02 9E, locked to local", "01 85 07 03 52, another interface"})
    void refusalsAreExplained(String reply, String meaning) throws DeviceException {
        Cycler psb = bench.psb("port: a, unit: 1");
        bench.script(REMOTE_ON, reply);
        assertThatThrownBy(() -> psb.arm(EmulatedBench.PROTECTION)).hasMessageContaining(meaning);
    }

    @Test
    void theEmulatorGivesTheGuidesReplies() throws DeviceException {
        bench.psb("port: a, unit: 1");
        assertThat(bench.answer(READ_NOMINAL)).isEqualTo("01 03 04 42 A0 00 00 EE 69");
        assertThat(bench.answer(HALF_CURRENT)).startsWith("01 86 07");
        assertThat(bench.answer(REMOTE_ON)).isEqualTo(REMOTE_ON);
        assertThat(bench.answer(HALF_CURRENT)).isEqualTo(HALF_CURRENT);
        assertThat(bench.answer("01 03 00 79 00 02 00 00")).startsWith("01 83 05");
    }

    @Test
    void inLimitedModeUnitOneIsRefused() throws DeviceException {
        bench.psb("port: a");
        assertThat(bench.answer(READ_NOMINAL)).startsWith("01 83 02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"port: a", "port: a, unit: 1", "host: emulated", "host: emulated, port: 5025"})
    void currentFlowsBothWaysAndStops(String settings) throws DeviceException {
        Cycler psb = bench.psb(settings);
        psb.arm(EmulatedBench.PROTECTION);
        for (double amperes : new double[] {-30, 20, 0, -5}) {
            psb.apply(new Setpoint(amperes, amperes > 0 ? 4.2 : 3.0));
            bench.clock.sleep(Duration.ofMillis(300));
            assertThat(bench.cycler.trueCurrentA()).isCloseTo(amperes, within(0.004));
            assertThat(psb.read().currentA()).isCloseTo(amperes, within(0.004));
        }
        psb.switchOff();
        assertThat(psb.read().outputOn()).isFalse();
        psb.release();
        assertThat(bench.cycler.trueCurrentA()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"port: a", "host: emulated"})
    void silenceSwitchesTheOutputOff(String settings) throws DeviceException {
        Cycler psb = bench.psb(settings);
        psb.arm(EmulatedBench.PROTECTION);
        psb.apply(new Setpoint(-30, 3));
        bench.clock.sleep(Duration.ofMillis(2900));
        assertThat(bench.cycler.isOn()).isTrue();
        bench.clock.sleep(Duration.ofMillis(300));
        assertThat(bench.cycler.isOn()).isFalse();
        assertThat(psb.read().alarm()).contains("watchdog");
        assertThatCode(psb::switchOff).doesNotThrowAnyException();
    }

    @Test
    void theDevicesOwnLimitTripsAndIsReported() throws DeviceException {
        Cycler psb = bench.psb("port: a");
        psb.arm(EmulatedBench.PROTECTION);
        psb.apply(new Setpoint(-90, 3));
        bench.clock.sleep(Duration.ofMillis(300));
        assertThat(psb.read())
                .extracting(CyclerReading::alarm, CyclerReading::outputOn)
                .containsExactly("overcurrent", false);
    }

    @Test
    void aProtectionThatReadsBackWronglyRefusesTheRun() throws DeviceException {
        Cycler psb = bench.psb("port: a, unit: 1");
        bench.tamper = (request, reply) ->
                request.startsWith("01 03 02 26") ? EmulatedBench.HEX.parseHex("01 03 02 00 FA 38 07") : reply;
        assertThatThrownBy(() -> psb.arm(EmulatedBench.PROTECTION)).hasMessageContaining("register 550 reads 250");
    }

    @Test
    void lookingWritesNothing() throws DeviceException {
        Cycler psb = bench.psb("port: a");
        assertThat(psb.identify()).startsWith("PSB emulator");
        psb.read();
        assertThat(bench.requests).allMatch(request -> request.startsWith("00 03"));
    }

    /** Writes a register of unit 0 as its panel's user would. */
    private void preset(int register, int value) throws DeviceException {
        ModbusClient panel = client();
        panel.writeCoil(402, true);
        panel.write(register, value);
        panel.writeCoil(402, false);
        bench.clock.sleep(Duration.ofSeconds(1));
    }

    private ModbusClient client() throws DeviceException {
        Links links = Links.simulated(
                bench.clock, address -> () -> new MemoryWire(bench.emulator, bench.clock, () -> Duration.ZERO));
        return new ModbusClient(
                links.open(Address.read(EmulatedBench.settings("port: a"), 9600, 0)),
                Framing.RTU,
                0,
                new Link.Pace(Duration.ZERO, Duration.ofSeconds(1)),
                Optional.empty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9000 | 2621 | limits its voltage to",
                "9001 | 2000 | limits its voltage to",
                "9002 | 26214 | limits its source current to [0 A, 50 A], and the rig's limits need [0 A, 60 A]",
                "9003 | 524 | limits its source current to",
                "9008 | 26214 | limits its sink current to [0 A, 50 A], and the rig's limits need [0 A, 80 A]"
            })
    void aPanelLimitInsideTheRigsLimitsIsNamedBeforeAnyCurrent(int register, int value, String message)
            throws DeviceException {
        Cycler psb = bench.psb("port: a");
        preset(register, value);
        assertThatThrownBy(() -> psb.arm(EmulatedBench.PROTECTION)).hasMessageContainingAll(message, "panel");
        psb.switchOff();
        psb.release();
        assertThat(client().read(ModbusClient.Space.COIL, 402, 1)).containsExactly(0);
    }

    @Test
    void thePowerIsSetToWhatThePanelAllowsUnlessThatIsTooLittle() throws DeviceException {
        Cycler psb = bench.psb("port: a");
        psb.arm(EmulatedBench.PROTECTION);
        assertThat(client().read(498, 1)[0] / 52_428.0).isCloseTo(0.63, within(1e-4));
        assertThatThrownBy(() -> psb.arm(new Protection(new Range(70, 80), new Range(-80, 60), Duration.ofSeconds(3))))
                .hasMessageContainingAll("panel limits its sink power", "6400 W");
    }

    @Test
    void theLastUsersModesAreUndone() throws DeviceException {
        Cycler psb = bench.psb("port: a");
        preset(574, 3);
        ModbusClient raw = client();
        assertThat(raw.read(ModbusClient.Space.COIL, 409, 1)).containsExactly(1);
        psb.arm(EmulatedBench.PROTECTION);
        assertThat(raw.read(ModbusClient.Space.COIL, 407, 1)).containsExactly(0);
        assertThat(raw.read(574, 1)).containsExactly(0);
        for (double amperes : new double[] {55, -75}) {
            psb.apply(new Setpoint(amperes, amperes > 0 ? 4.2 : 3.0));
            assertThat(bench.watch(psb, 10)).allMatch(reading -> reading.alarm() == null);
            assertThat(bench.cycler.trueCurrentA()).isCloseTo(amperes, within(0.004));
        }
    }

    @Test
    void theEmulatorReadsAWriteBackLateAndACountOff() throws DeviceException {
        bench.psb("port: a");
        ModbusClient raw = client();
        raw.writeCoil(402, true);
        raw.write(500, 2001);
        assertThat(raw.read(500, 1)).containsExactly(0);
        bench.clock.sleep(Duration.ofMillis(500));
        assertThat(raw.read(500, 1)).containsExactly(2000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aValueOlderThanTheStatusKeepsItsOwnSign(int seed) throws DeviceException {
        EmulatedBench rough = EmulatedBench.rough(seed);
        Cycler psb = rough.psb("port: a");
        psb.arm(EmulatedBench.PROTECTION);
        double beforeA = 0;
        for (double amperes : new double[] {-75, 20, -5, 50, -75, 0, -30}) {
            psb.apply(new Setpoint(amperes, amperes > 0 ? 4.2 : 3.0));
            double oldA = beforeA;
            assertThat(rough.watch(psb, 11))
                    .extracting(CyclerReading::currentA)
                    .allMatch(read ->
                            Math.abs(read - oldA) < 0.3 || Math.abs(read - amperes) < 0.3 || Math.abs(read) < 0.3);
            beforeA = amperes;
        }
        rough.cycler.switchOff();
        assertThat(rough.watch(psb, 6)).allMatch(reading -> reading.currentA() < 0.3 && !reading.outputOn());
    }

    @ParameterizedTest
    @ValueSource(strings = {"host: emulated", "host: emulated, port: 5025"})
    void aSocketThatTheDeviceHasClosedCostsNoCommand(String settings) throws DeviceException {
        Cycler psb = bench.psb(settings + ", accept_no_watchdog: true");
        assertThat(psb.longestSilence().orElseThrow()).isLessThan(Duration.ofSeconds(5));
        psb.arm(EmulatedBench.PROTECTION);
        psb.apply(new Setpoint(-30, 3));
        bench.clock.sleep(Duration.ofSeconds(6));
        assertThat(bench.cycler.isOn()).isTrue();
        psb.switchOff();
        assertThat(bench.cycler.isOn()).isFalse();
    }

    @Test
    void theEmulatorClosesAnIdleSocket() throws DeviceException {
        bench.psb("host: emulated, port: 5025");
        ModbusClient raw = client();
        assertThat(raw.read(121, 2)).containsExactly(0x42A0, 0);
        bench.clock.sleep(Duration.ofSeconds(6));
        assertThatThrownBy(() -> raw.read(121, 2)).hasMessageContaining("no reply");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10})
    void aFreshConnectionSwitchesOffAndHandsBackWhatAKilledRunLeft(int secondsLater) throws DeviceException {
        Cycler killed = bench.psb("port: a");
        killed.arm(EmulatedBench.PROTECTION);
        killed.apply(new Setpoint(-30, 3));
        bench.clock.sleep(Duration.ofSeconds(secondsLater));
        Cycler fresh = bench.another("ea-psb", "port: a");
        fresh.switchOff();
        assertThat(fresh.read().outputOn()).isFalse();
        fresh.release();
        assertThatCode(fresh::release).doesNotThrowAnyException();
        assertThat(client().read(ModbusClient.Space.COIL, 402, 1)).containsExactly(0);
    }

    @Test
    void armingAgainAfterAnOutageSendsEverythingAgain() throws DeviceException {
        Cycler psb = bench.psb("port: a");
        for (int run = 0; run < 2; run++) {
            psb.arm(EmulatedBench.PROTECTION);
            psb.apply(new Setpoint(-30, 3));
            bench.watch(psb, 5);
            assertThat(bench.cycler.trueCurrentA()).isCloseTo(-30, within(0.004));
            bench.clock.sleep(Duration.ofSeconds(10));
            preset(500, 3000);
        }
    }

    @Test
    void twoEmulatorsAreToldApart() throws DeviceException {
        assertThat(bench.psb("port: a").identify()).isEqualTo("PSB emulator, serial number 0000000000");
        assertThat(EmulatedBench.rough(7).psb("port: a").identify()).endsWith("0000000007");
    }
}
