package cellrig.drivers.espec;

import static cellrig.drivers.EmulatedBench.hex;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import org.junit.jupiter.api.Test;

/** Commands are those of Espec's manual. */
class EspecTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void commandsAndRepliesAreTheManuals() throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a, unit: 1");
        espec.setTemperature(-20);
        assertThat(bench.requests).containsSubsequence(hex("1,TEMP,S-20.0\r\n"), hex("1,MODE,CONSTANT\r\n"));
        bench.answerAll("MON?", "24.1,100,CONSTANT,0\r\n");
        bench.answerAll("TYPE?", "T,T,S2,160.0\r\n");
        assertThat(espec.read().temperatureC()).isEqualTo(24.1);
        assertThat(espec.identify()).contains("S2");
    }
}
