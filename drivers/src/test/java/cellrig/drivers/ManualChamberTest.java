package cellrig.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ManualChamberTest {

    @Test
    void aManualChamberBelievesOnlyAnAnswerToItsQuestion() throws DeviceException, IOException {
        PipedOutputStream keys = new PipedOutputStream();
        Chamber manual =
                new ManualChamber(25, new PipedInputStream(keys), new PrintStream(OutputStream.nullOutputStream()));
        keys.write('\n');
        manual.setTemperature(5);
        assertThat(manual.read().temperatureC()).isNaN();
        keys.write('\n');
        assertThat(manual.read().temperatureC()).isEqualTo(5);
    }
}
