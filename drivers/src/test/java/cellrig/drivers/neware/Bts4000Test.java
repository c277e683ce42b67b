package cellrig.drivers.neware;

import static cellrig.drivers.EmulatedBench.BTS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        Cycler mistaken = bench.another("neware-bts4000", BTS + "negative");
        assertThatThrownBy(() -> mistaken.arm(EmulatedBench.PROTECTION))
                .hasMessageContaining("change 'discharge_reads'");
        assertThat(bench.cycler.isOn()).isFalse();
    }

    private Cycler armed(String settings) throws DeviceException {
        Cycler bts = bench.cycler("neware-bts4000", settings);
        bts.arm(EmulatedBench.PROTECTION);
        return bts;
    }

    private List<BtsFrame> loads() {
        return bench.requests.stream()
                .map(request ->
                        BtsFrame.decode(EmulatedBench.HEX.parseHex(request)).orElseThrow())
                .filter(BtsFrame::isLoad)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "2, 6"})
    void aRestIsNotTakenForAStopButAStopUnderLoadIsAndOffCanBeConfirmed(int channel, int status)
            throws DeviceException {
        EmulatedBench rough = EmulatedBench.rough(channel);
        Cycler bts = rough.cycler("neware-bts4000", BTS.replace("channel: 1", "channel: " + channel) + "positive");
        Set<Integer> statuses = new HashSet<>();
        rough.tamper = (request, reply) -> {
            statuses.add(reply[35] & 0xFF);
            return reply;
        };
        bts.arm(EmulatedBench.PROTECTION);
        for (double amperes : new double[] {0, -2, 0, 3}) {
            bts.apply(new Setpoint(amperes, 3));
            assertThat(rough.watch(bts, 20)).allMatch(CyclerReading::outputOn);
        }
        assertThat(statuses).containsOnly(0, status);
        rough.cycler.switchOff();
        assertThat(bts.read().outputOn()).isFalse();
        bts.apply(new Setpoint(0, 3));
        bts.switchOff();
        assertThat(bts.read().outputOn()).isFalse();
    }

    @Test
    void aRestIsNotOffUntilTheChannelHasTakenTheEnd() throws DeviceException {
        Cycler bts = armed(BTS + "positive");
        bts.apply(new Setpoint(0, 3));
        bench.tamper = (request, reply) -> request.startsWith("00 00 25") ? new byte[0] : reply;
        assertThatThrownBy(bts::switchOff).isInstanceOf(DeviceException.class);
        assertThat(bts.read().outputOn()).isTrue();
    }

    @Test
    void aReadingAfterAnOutageDoesNotStartTheChannelAgain() throws DeviceException {
        Cycler bts = armed(BTS + "positive");
        bts.apply(new Setpoint(2, 4.2));
        bench.tamper = (request, reply) -> new byte[0];
        assertThatThrownBy(bts::read).isInstanceOf(DeviceException.class);
        bench.clock.sleep(Duration.ofSeconds(5));
        bench.tamper = (request, reply) -> reply;
        assertThat(bts.read().outputOn()).isFalse();
        assertThat(bench.cycler.isOn()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                // A tenth of each range: 0.1 A and 0.6 A.
                "2.5 | -5 | 5 | 1613 1613",
                // Half the limit, 0.25 A, since a charge needs the upper range.
                "2.5 | -0.5 | 5 | 1613 672",
                "2.5 | -0.9 | 0.9 | 1613",
                "2.5 | -0.01 | 0.9 |",
                "2.5 | 0 | 5 |",
                "3.58 | -5 | 5 |",
                "3.7 | -5 | 5 |"
            })
    void eachRangeThatIsNeededIsTestedWithWhatTheLimitsAndTheCellAllow(
            double lowV, double lowA, double highA, String counts) throws DeviceException {
        bench.cycler("neware-bts4000", BTS + "positive")
                .arm(new Protection(new Range(lowV, 4.3), new Range(lowA, highA), Duration.ofSeconds(3)));
        assertThat(loads().stream()
                        .map(frame -> Integer.toString(frame.first()))
                        .collect(joining(" ")))
                .isEqualTo(Objects.toString(counts, ""));
        assertThat(bench.cycler.isOn()).isFalse();
    }

    @Test
    void armingAgainInARestDrawsNoCurrent() throws DeviceException {
        Cycler bts = armed(BTS + "positive");
        bts.apply(new Setpoint(0, 3));
        bench.requests.clear();
        bts.arm(EmulatedBench.PROTECTION);
        bts.apply(new Setpoint(0, 3));
        assertThat(loads()).isEmpty();
        assertThat(bench.cycler.isOn()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aRoughChannelThatAKilledRunLeftUnderLoadPassesItsTestAndKeepsTheSignOfOldReadings(int seed)
            throws DeviceException {
        EmulatedBench rough = EmulatedBench.rough(seed);
        Cycler killed = rough.cycler("neware-bts4000", BTS + "positive");
        killed.apply(new Setpoint(-6, 3));
        rough.watch(killed, 20);
        Cycler bts = rough.another("neware-bts4000", BTS + "positive");
        bts.arm(EmulatedBench.PROTECTION);
        assertThat(bts.read().currentA()).isCloseTo(0, within(0.01));
        double beforeA = 0;
        for (double amperes : new double[] {-6, 2, -0.5, 4, 0}) {
            bts.apply(new Setpoint(amperes, 3));
            double oldA = beforeA;
            assertThat(rough.watch(bts, 10))
                    .extracting(CyclerReading::currentA)
                    .allMatch(read -> Math.abs(read - oldA) < 0.03 || Math.abs(read - amperes) < 0.03);
            beforeA = amperes;
        }
    }

    @Test
    void aVoltageThatRisesUnderTheTestDischargeIsRefused() throws DeviceException {
        Cycler bts = bench.cycler("neware-bts4000", BTS + "positive");
        bench.tamper = (request, reply) -> {
            BtsFrame frame = BtsFrame.decode(reply).orElseThrow();
            return frame.second() == 0
                    ? reply
                    : new BtsFrame(1, 1, frame.type(), frame.first() + 160, frame.second(), frame.range(), 0).encode();
        };
        assertThatThrownBy(() -> bts.arm(EmulatedBench.PROTECTION)).hasMessageContaining("wiring");
        assertThat(bench.cycler.isOn()).isFalse();
    }
}
