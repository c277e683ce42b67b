package cellrig.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.sim.Fault;
import cellrig.drivers.sim.FaultSchedule;
import cellrig.drivers.sim.SimulatedChamber;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every chamber's driver does, on its emulator. */
class ChambersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "watlow-f4 | port: a",
                "watlow-f4t | host: emulated",
                "binder-mb1 | host: emulated",
                "binder-mb2 | port: a",
                "espec | port: a, start: true",
                "samwon | port: a, model: temi2500, decimals: 2",
                "modbus | port: a, map: example-chamber"
            })
    void aBrokenSensorGivesNoNumberAndParkingStillWorks(String driver, String settings) throws DeviceException {
        EmulatedBench bench = new EmulatedBench();
        bench.chamber = new SimulatedChamber(
                25,
                new FaultSchedule(List.of(new FaultSchedule.Entry(Fault.LOST_TEMPERATURE, 0, 3600)), bench.clock),
                bench.clock);
        Chamber chamber = bench.chamber(driver, settings);
        chamber.setTemperature(45);
        assertThat(chamber.read().temperatureC()).isNaN();
        chamber.park(20);
        assertThat(bench.chamber.read().setpointC()).isEqualTo(20);
    }
}
