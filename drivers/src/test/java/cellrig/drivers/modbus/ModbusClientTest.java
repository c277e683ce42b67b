package cellrig.drivers.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModbusClientTest {
    private final EmulatedBench bench = new EmulatedBench();

    @ParameterizedTest
    @ValueSource(strings = {"port: a", "host: emulated"})
    void aSilentDeviceCostsOneTimeoutAndOneRequest(String settings) throws DeviceException {
        Cycler psb = bench.psb(settings);
        bench.tamper = (request, reply) -> new byte[0];
        assertThatThrownBy(psb::read).hasMessageContaining("no reply in time");
        assertThat(bench.clock.nanos()).isLessThan(100_000_000);
        assertThat(bench.requests).hasSize(1);
    }

    /** Every register of the F4 has a reply of the same shape, so a late one would pass for the next. */
    @Property(seed = "2", tries = 300)
    void aLateReplyIsNeverTakenForAnother(@ForAll @Size(12) List<@IntRange(min = -3000, max = 2000) Integer> delaysMs)
            throws DeviceException {
        EmulatedBench late = new EmulatedBench();
        Chamber f4 = late.f4();
        late.chamber.setTemperature(25.3);
        late.clock.sleep(Duration.ofHours(2));
        delaysMs.forEach(ms -> late.latencies.add(Duration.ofMillis(Math.max(2, ms))));
        int answered = 0;
        for (int attempt = 0; attempt < 60; attempt++) {
            try {
                assertThat(f4.read()).isEqualTo(new Chamber.Reading(25.3, 25.3, null));
                answered++;
            } catch (DeviceException refused) {
                assertThat(refused.getMessage()).containsAnyOf("no reply in time", "does not match");
            }
        }
        assertThat(answered).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"port: a", "host: emulated"})
    void aReplyCutAtAnyByteFailsAndTheNextReadWorks(String settings) throws DeviceException {
        Cycler psb = bench.psb(settings);
        CyclerReading truth = psb.read();
        for (int missing = 1; missing < 11; missing++) {
            int cut = missing;
            bench.tamper = (request, reply) -> Arrays.copyOf(reply, reply.length - cut);
            assertThatThrownBy(psb::read).isInstanceOf(DeviceException.class);
            bench.tamper = (request, reply) -> reply;
            assertThat(psb.read()).isEqualTo(truth);
        }
    }

    @Test
    void anyFlippedBitIsCaught() throws DeviceException {
        Cycler psb = bench.psb("port: a");
        for (int bit = 0; bit < 11 * 8; bit++) {
            bench.tamper = (request, reply) -> reply;
            psb.read();
            int flipped = bit;
            bench.tamper = (request, reply) -> {
                reply[flipped / 8 % reply.length] ^= (byte) (1 << flipped % 8);
                return reply;
            };
            assertThatThrownBy(psb::read).isInstanceOf(DeviceException.class);
        }
    }

    @Test
    void aWriteWithTheWrongEchoFails() throws DeviceException {
        Cycler psb = bench.psb("port: a, unit: 1");
        bench.tamper = (request, reply) -> EmulatedBench.HEX.parseHex("01 05 01 92 FF 00 2C 2B");
        assertThatThrownBy(psb::switchOff).hasMessageContaining("does not match the request");
    }

    @Test
    void anEchoingAdapterIsNamedAndCanBeDeclared() throws DeviceException {
        bench.tamper = (request, reply) ->
                EmulatedBench.HEX.parseHex((request + " " + EmulatedBench.HEX.formatHex(reply)).strip());
        Cycler undeclared = bench.psb("port: a");
        assertThatThrownBy(undeclared::read).hasMessageContaining("echo: true");
        assertThat(bench.psb("port: a, echo: true").read().voltageV()).isCloseTo(3.596, within(0.002));
    }
}
