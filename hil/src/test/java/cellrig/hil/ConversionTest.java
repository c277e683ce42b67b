package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConversionTest {
    @TempDir
    Path folder;

    @Test
    void writesBdfOnceAndSaysWhatItHolds() throws IOException {
        Path log = Files.writeString(folder.resolve("log.txt"), "a,b,c\n0,4000,-500\n30,3900,-500\n60,3800,-500\n");
        Conversion conversion = Conversion.of(log).columns("time=a:min", "voltage=b:mV", "current=c:mA");
        Path file = folder.resolve("log.bdf.csv");
        Conversion.Result result = conversion.run(file);
        assertThat(Files.readAllLines(file))
                .startsWith("Test Time / s,Voltage / V,Current / A")
                .endsWith("3600.000000,3.800000000,-0.500000000");
        assertThat(result.rows()).isEqualTo(3);
        assertThat(result.durationS()).isEqualTo(3600);
        assertThat(result.netAh()).isCloseTo(-0.5, within(1e-12));
        assertThatThrownBy(() -> conversion.run(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("exists already");
    }
}
