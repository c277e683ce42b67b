package cellrig.drivers;

import static cellrig.drivers.EmulatedBench.API;
import static cellrig.drivers.EmulatedBench.BTS;
import static cellrig.drivers.EmulatedBench.ITECH;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every driver and its emulator make of rubbish. */
class DamagedFramesTest {
    private final EmulatedBench bench = new EmulatedBench();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ea-psb | port: a",
                "ea-psb | host: emulated",
                "neware-bts4000 | " + BTS + "positive",
                "neware-api | " + API,
                "itech | " + ITECH,
                "modbus | port: a, map: example-tester, framing: ascii",
                "espec | port: a",
                "samwon | port: a, model: temi880"
            })
    void cutAndRandomFramesAreRefusedOnBothSides(String driver, String settings) throws DeviceException {
        Device device = Drivers.cyclers().containsKey(driver)
                ? bench.cycler(driver, settings)
                : bench.chamber(driver, settings);
        Callable<Object> read = () -> device instanceof Cycler cycler ? cycler.read() : ((Chamber) device).read();
        Random random = new Random(8);
        for (int trial = 0; trial < 400; trial++) {
            int cut = trial < 200 ? trial : -1;
            byte[] noise = new byte[1 + random.nextInt(80)];
            random.nextBytes(noise);
            bench.tamper = (request, reply) -> reply;
            assertThatCode(read::call).doesNotThrowAnyException();
            bench.tamper = (request, reply) -> cut < 0 ? noise : Arrays.copyOf(reply, cut % reply.length);
            assertThatThrownBy(read::call).isInstanceOf(DeviceException.class);
            byte[] request = EmulatedBench.HEX.parseHex(bench.requests.get(bench.requests.size() - 1));
            assertThatCode(() ->
                            bench.emulator.answer(cut < 0 ? noise : Arrays.copyOf(request, 1 + cut % request.length)))
                    .doesNotThrowAnyException();
        }
    }
}
