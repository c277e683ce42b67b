package cellrig.drivers.itech;

import static cellrig.drivers.EmulatedBench.ITECH;
import static cellrig.drivers.EmulatedBench.hex;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Setpoint;
import java.time.Duration;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands are those of public drivers. */
class ItechTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void armingSendsTheSourcesCommandsAndReadsThemBack() throws DeviceException {
        Cycler itech = bench.cycler("itech", ITECH);
        bench.answerAll("*IDN?", "ITECH Electronics,IT6054C-800-225,1,000.006.101,640.R,132.R\n");
        assertThat(itech.identify()).contains("IT6054C");
        itech.arm(EmulatedBench.PROTECTION);
        itech.apply(new Setpoint(-2, 3));
        assertThat(bench.requests)
                .containsSubsequence(Stream.of(
                                "SYST:REM",
                                "FUNC CURR",
                                "VOLT:LIM 4.3",
                                "OUTP:PROT:WDOG:DEL 3",
                                "OUTP:PROT:WDOG:STAT ON",
                                "VOLT:LIM:NEG 3",
                                "CURR -2",
                                "OUTP ON")
                        .map(line -> hex(line + "\n"))
                        .toList());
        bench.answerAll("VOLT:LIM:NEG?", "0.2\n");
        assertThatThrownBy(() -> itech.arm(EmulatedBench.PROTECTION)).hasMessageContaining("VOLT:LIM:NEG reads 0.2");
    }

    private static String family(String name) {
        return ITECH.replace("it6000c", name);
    }

    private String tell(String line) {
        return new String(bench.emulator.answer((line + "\n").getBytes(US_ASCII)), US_ASCII).strip();
    }

    @ParameterizedTest
    @ValueSource(strings = {"it6000c", "it6000c, fetch: false", "m3400", "m3900"})
    void fromItsPowerUpStateItGivesTheFullCurrentBothWaysOnARoughBench(String name) throws DeviceException {
        EmulatedBench rough = EmulatedBench.rough(3);
        Cycler itech = rough.cycler("itech", family(name));
        assertThat(itech.identify()).isEqualTo("ITECH Electronics,emulator,3,0");
        itech.arm(EmulatedBench.PROTECTION);
        for (double amperes : new double[] {-80, 60}) {
            itech.apply(new Setpoint(amperes, amperes > 0 ? 4.2 : 3.0));
            CyclerReading last = rough.watch(itech, 9).get(8);
            assertThat(last.currentA()).isCloseTo(amperes, within(0.2));
            assertThat(last)
                    .extracting(CyclerReading::outputOn, CyclerReading::alarm)
                    .containsExactly(true, null);
        }
    }

    @Test
    void theEmulatorPowersUpLatchedAndWithLimitsOfOnePercent() throws DeviceException {
        bench.cycler("itech", family("m3900"));
        Stream.of("SYST:REM", "FUNC CURR", "FUNC:MODE FIXED", "VOLT:LIM:HIGH 4.2", "CURR 20", "OUTP ON")
                .forEach(this::tell);
        bench.clock.sleep(Duration.ofSeconds(1));
        assertThat(tell("OUTP?")).isEqualTo("0");
        Stream.of("OUTP:PROT:CLE", "CURR:LIM:POS 50", "OUTP ON").forEach(this::tell);
        bench.clock.sleep(Duration.ofSeconds(1));
        assertThat(bench.cycler.trueCurrentA()).isEqualTo(1);
        assertThat(tell("SYST:ERR?")).startsWith("-221");
    }

    @ParameterizedTest
    @ValueSource(strings = {"it6000c", "m3400", "m3900"})
    void itsOwnProtectionActsAtOnceAndItsSlewIsWellWithinATick(String name) throws DeviceException {
        Cycler itech = bench.cycler("itech", family(name));
        itech.arm(EmulatedBench.PROTECTION);
        itech.apply(new Setpoint(30, 4.2));
        bench.clock.sleep(Duration.ofMillis(30));
        assertThat(bench.cycler.trueCurrentA()).isEqualTo(30);
        tell("VOLT:PROT 3.5");
        bench.clock.sleep(Duration.ofSeconds(1));
        assertThat(itech.read().outputOn()).isFalse();
    }

    @Test
    void voltagePriorityIsNeverChosenWhileTheOutputIsOn() throws DeviceException {
        Cycler itech = bench.cycler("itech", ITECH);
        bench.answerAll("OUTP?", "1\n");
        assertThatThrownBy(() -> itech.arm(EmulatedBench.PROTECTION)).hasMessageContaining("stays on");
        assertThat(bench.requests).doesNotContain(hex("FUNC VOLT\n"));
    }

    @Test
    void anIt6000cWithFetchIsReadWithinATickEvenIfTheFirstReplyIsLost() throws DeviceException {
        Cycler itech = bench.cycler("itech", ITECH);
        bench.tamper = (request, reply) ->
                request.equals(hex("FETC?\n")) && Collections.frequency(bench.requests, request) == 1
                        ? new byte[0]
                        : reply;
        itech.read();
        long startNanos = bench.clock.nanos();
        assertThat(itech.read().voltageV()).isCloseTo(3.6, within(0.01));
        assertThat(bench.clock.nanos() - startNanos).isLessThan(50_000_000);
    }

    @Test
    void anIt6000cWithoutFetchFallsBackToItsSlowQueries() throws DeviceException {
        bench.cycler("itech", ITECH + ", fetch: false");
        Cycler itech = bench.another("itech", ITECH);
        assertThat(itech.instrument().refreshS()).isEqualTo(0.8);
        itech.arm(EmulatedBench.PROTECTION);
        itech.apply(new Setpoint(-2, 3));
        long startNanos = bench.clock.nanos();
        assertThat(itech.read())
                .extracting(CyclerReading::currentA, CyclerReading::alarm)
                .containsExactly(-2.0, null);
        assertThat(bench.clock.nanos() - startNanos).isBetween(800_000_000L, 950_000_000L);
        assertThat(bench.requests).containsOnlyOnce(hex("FETC?\n"));
    }

    @Test
    void anM3900TellsItsRatingsAndRemoteSenseIsSetOnlyIfAsked() throws DeviceException {
        Cycler itech = bench.cycler("itech", "port: a, family: m3900");
        assertThat(itech.ratings()).isEqualTo(EmulatedBench.RATINGS);
        itech.arm(EmulatedBench.PROTECTION);
        assertThat(tell("SENS:STAT?")).isEqualTo("0");
        bench.another("itech", "port: a, family: m3900, remote_sense: true").arm(EmulatedBench.PROTECTION);
        assertThat(tell("SENS:STAT?")).isEqualTo("1");
    }

    @Test
    void aFreshConnectionSwitchesOffWhatWasLeftOnInLocalControl() throws DeviceException {
        Cycler killed = bench.cycler("itech", ITECH);
        killed.arm(EmulatedBench.PROTECTION);
        killed.apply(new Setpoint(-30, 3));
        tell("SYST:LOC");
        Cycler fresh = bench.another("itech", ITECH);
        assertThat(fresh.read().outputOn()).isTrue();
        fresh.switchOff();
        assertThat(fresh.read().outputOn()).isFalse();
        fresh.release();
        assertThat(tell("OUTP:PROT:WDOG:STAT?")).isEqualTo("0");
    }

    @Test
    void armingAgainAfterAnOutageSendsEverythingAgain() throws DeviceException {
        Cycler itech = bench.cycler("itech", family("m3900"));
        for (int run = 0; run < 2; run++) {
            itech.arm(EmulatedBench.PROTECTION);
            itech.apply(new Setpoint(-30, 3));
            assertThat(bench.watch(itech, 3).get(2).currentA()).isEqualTo(-30);
            bench.clock.sleep(Duration.ofSeconds(10));
            assertThat(itech.read().outputOn()).isFalse();
        }
    }

    @Test
    void anOutputThatComesOnLateReadsOnAsSoonAsItIs() throws DeviceException {
        EmulatedBench rough = EmulatedBench.rough(0);
        Cycler itech = rough.cycler("itech", family("m3900"));
        itech.arm(EmulatedBench.PROTECTION);
        itech.apply(new Setpoint(-30, 3));
        assertThat(Stream.of(itech.read(), itech.read(), itech.read()).map(CyclerReading::outputOn))
                .contains(false);
        rough.clock.sleep(Duration.ofMillis(200));
        assertThat(itech.read().outputOn()).isTrue();
    }
}
