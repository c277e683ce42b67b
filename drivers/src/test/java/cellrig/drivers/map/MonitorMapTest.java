package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorMapTest {
    private final EmulatedBench bench = new EmulatedBench();

    private static final String BMS = "port: a, map: example-bms, ";

    @Test
    void onlyTheInputsInUseAreRead() throws DeviceException {
        CellMonitor.Reading reading =
                bench.monitor("modbus", BMS + "cells: 1, sensors: 2").read();
        assertThat(reading.cellV()).hasSize(1);
        assertThat(reading.cellV().get(0)).isCloseTo(bench.cycler.read().voltageV(), within(1e-4));
        assertThat(reading.temperatureC()).containsExactly(25.0, 25.0);
        assertThat(reading.soc()).isCloseTo(0.5, within(1e-4));
        assertThat(bench.monitor("modbus", BMS + "cells: 0, sensors: 0").read().cellV())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cells: 1 | is missing", "cells: 25, sensors: 1 | from 0 to 24"})
    void theRigMustSayHowManyInputsAreUsed(String settings, String message) {
        assertThatThrownBy(() -> bench.monitor("modbus", BMS + settings)).hasMessageContaining(message);
    }
}
