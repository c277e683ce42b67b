package cellrig.drivers.ea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Setpoint;
import java.time.Duration;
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
        assertThat(bench.requests).containsSubsequence(READ_NOMINAL, REMOTE_ON, HALF_CURRENT, READ_ACTUAL, READ_STATUS);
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
    @ValueSource(strings = {"port: a", "port: a, unit: 1", "host: emulated"})
    void currentFlowsBothWaysAndStops(String settings) throws DeviceException {
        Cycler psb = bench.psb(settings);
        psb.arm(EmulatedBench.PROTECTION);
        for (double amperes : new double[] {-30, 20, 0, -5}) {
            psb.apply(new Setpoint(amperes, amperes > 0 ? 4.2 : 3.0));
            bench.clock.sleep(Duration.ofMillis(100));
            assertThat(bench.cycler.trueCurrentA()).isCloseTo(amperes, within(0.002));
            assertThat(psb.read().currentA()).isCloseTo(amperes, within(0.002));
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
        bench.clock.sleep(Duration.ofMillis(100));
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
}
