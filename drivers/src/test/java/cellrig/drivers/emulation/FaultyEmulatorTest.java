package cellrig.drivers.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.EmulatedBench;
import cellrig.drivers.sim.Fault;
import cellrig.drivers.sim.FaultSchedule;
import cellrig.drivers.time.SimulatedClock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultyEmulatorTest {

    private static final Duration LATE = Duration.ofMillis(300);

    private final SimulatedClock clock = new SimulatedClock();
    private int heard;

    private Emulator with(Fault fault) {
        Emulator device = new Emulator() {
            @Override
            public byte[] answer(byte[] request) {
                heard++;
                return EmulatedBench.HEX.parseHex("01 02");
            }

            @Override
            public int frameLength(byte[] bytes, int length) {
                return length;
            }
        };
        return new FaultyEmulator(
                device, new FaultSchedule(List.of(new FaultSchedule.Entry(fault, 0, 1)), clock), LATE);
    }

    private static String reply(Emulator emulator) {
        return EmulatedBench.HEX.formatHex(emulator.answer(new byte[] {9}));
    }

    @ParameterizedTest
    @CsvSource({
        "UNPLUGGED, '', 0",
        "DROPPED_FRAMES, '', 1",
        "CUT_FRAMES, (01)?, 1",
        "CORRUPTED_FRAMES, (?!01).. 02, 1",
        "ECHOED_FRAMES, 09 01 02, 1"
    })
    void aFaultSpoilsRepliesOnlyWhileItLasts(Fault fault, String pattern, int requestsHeard) {
        Emulator faulty = with(fault);
        assertThat(reply(faulty)).matches(pattern);
        assertThat(heard).isEqualTo(requestsHeard);
        clock.sleep(Duration.ofSeconds(1));
        assertThat(reply(faulty)).isEqualTo("01 02");
    }

    @Test
    void aSharedBusIsAsLateAsTheDeviceThatAnswers() {
        Emulator bus = new SharedBus(List.of(with(Fault.LATE_FRAMES), with(Fault.DROPPED_FRAMES)));
        assertThat(reply(bus)).isEqualTo("01 02");
        assertThat(heard).isEqualTo(2);
        assertThat(bus.delay()).isEqualTo(LATE);
    }
}
