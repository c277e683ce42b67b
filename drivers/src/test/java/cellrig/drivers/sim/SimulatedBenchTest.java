package cellrig.drivers.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SimulatedBenchTest {
    private final EmulatedBench bench = new EmulatedBench();

    private CyclerReading after(double amperes, double boundV, Duration duration) {
        bench.cycler.arm(new Protection(new Range(0, 5), new Range(-200, 200), Duration.ZERO));
        bench.cycler.apply(new Setpoint(amperes, boundV));
        bench.clock.sleep(duration);
        return bench.cycler.read();
    }

    @Test
    void chargeIsConservedAndTheVoltageRelaxesToTheCurve() {
        after(-25, 2.5, Duration.ofMinutes(30));
        assertThat(bench.cycler.trueSoc()).isCloseTo(0.25, within(1e-9));
        assertThat(after(0, 0, Duration.ofHours(3)).voltageV()).isCloseTo(3.0 + 0.25 * 1.2 - 0.004, within(1e-5));
    }

    @Test
    void theCurrentTapersAtItsBound() {
        CyclerReading reading = after(50, 3.8, Duration.ofMinutes(30));
        assertThat(reading.voltageV()).isCloseTo(3.8, within(1e-6));
        assertThat(reading.currentA()).isBetween(0.01, 10.0);
    }

    @Test
    void theCurrentSlewsAndKeepsToTheRating() {
        assertThat(after(-150, 2, Duration.ofMillis(10)).currentA()).isCloseTo(-50, within(1e-9));
        assertThat(after(-150, 2, Duration.ofMillis(100)).currentA()).isEqualTo(-100);
    }

    @Test
    void theCellHeatsItselfAndResistsMoreInTheCold() throws DeviceException {
        double warmDropV = after(0, 0, Duration.ofSeconds(1)).voltageV()
                - after(-50, 2, Duration.ofSeconds(10)).voltageV();
        assertThat(after(-100, 2, Duration.ofMinutes(5)).temperatureC()).isGreaterThan(28);
        bench.chamber.setTemperature(-20);
        double coldDropV = after(0, 0, Duration.ofHours(5)).voltageV()
                - after(-50, 2, Duration.ofSeconds(10)).voltageV();
        assertThat(coldDropV).isGreaterThan(2 * warmDropV);
    }

    @Test
    void theChamberLagsOvershootsAndSettles() throws DeviceException {
        bench.chamber.setTemperature(45);
        double[] byMinute = DoubleStream.generate(() -> {
                    bench.clock.sleep(Duration.ofMinutes(1));
                    return bench.chamber.read().temperatureC();
                })
                .limit(60)
                .toArray();
        assertThat(byMinute[2]).isLessThan(35);
        assertThat(Arrays.stream(byMinute).max().orElseThrow()).isBetween(45.3, 48.0);
        assertThat(byMinute[59]).isEqualTo(45);
    }
}
