package cellrig.drivers.samwon;

import static cellrig.drivers.EmulatedBench.hex;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import org.junit.jupiter.api.Test;

/** Frames are those of Samwon's manual. */
class SamwonTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void eachModelIsWrittenAtItsOwnRegister() throws DeviceException {
        bench.chamber("samwon", "port: a, model: temi880");
        assertThat(bench.answer(hex("\00201RSD,06,0001C9\r\n"))).startsWith(hex("\00201RSD,OK,00FA,"));
        assertThat(bench.answer(hex("\00201WSD,02,0102,01F4,0320C4\r\n"))).startsWith(hex("\00201WSD,OK"));
        assertThat(bench.chamber.read().setpointC()).isEqualTo(50);
        bench.chamber("samwon", "port: a, model: temi2500, checksum: false").setTemperature(-20);
        assertThat(bench.requests)
                .contains(hex("\00201WSD,01,0104,FF38\r\n"))
                .noneMatch(request -> request.contains(hex("0102")));
    }
}
