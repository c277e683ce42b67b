package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WatlowF4Test {
    private static final String READ_TEMPERATURE = "01 03 00 64 00 01 C5 D5";
    private static final String SET_MINUS_20 = "01 06 01 2C FF 38 09 DD";

    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void framesMatchTheDocumentedOnes() throws DeviceException {
        Chamber f4 = bench.f4();
        assertThat(f4.read().temperatureC()).isEqualTo(25);
        assertThat(bench.answer(READ_TEMPERATURE)).isEqualTo("01 03 02 00 FA 38 07");
        assertThat(bench.answer("01 06 00 2D 00 01 D8 03")).isEqualTo("01 86 02 C3 A1");
        assertThat(bench.answer("01 06 00 2D 00 01 D8 C3")).isEmpty();
        f4.setTemperature(-20);
        f4.setTemperature(-20);
        assertThat(bench.requests).contains(READ_TEMPERATURE).containsOnlyOnce(SET_MINUS_20);
    }

    @Test
    void temperaturesBelowZeroKeepTheirSign() throws DeviceException {
        Chamber f4 = bench.f4();
        f4.setTemperature(-0.1);
        bench.clock.sleep(Duration.ofHours(2));
        assertThat(f4.read()).isEqualTo(new Chamber.Reading(-0.1, -0.1, null));
    }

    @Test
    void aControllerInFahrenheitIsConverted() throws DeviceException {
        Chamber f4 = bench.f4();
        bench.tamper = (request, reply) ->
                request.startsWith("01 03 03 85") ? EmulatedBench.HEX.parseHex("01 03 02 00 00 B8 44") : reply;
        assertThat(f4.read().temperatureC()).isCloseTo(-3.889, within(0.001));
        f4.setTemperature(35);
        assertThat(bench.requests).anyMatch(request -> request.startsWith("01 06 01 2C 03 B6"));
    }

    @Test
    void aSetpointOutsideTheControllersLimitsIsNotWritten() throws DeviceException {
        Chamber f4 = bench.f4();
        assertThatThrownBy(() -> f4.setTemperature(-80)).hasMessageContaining("setpoint limits");
        assertThat(bench.requests).noneMatch(request -> request.startsWith("01 06"));
    }
}
