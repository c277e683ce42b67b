package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import java.time.Duration;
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

    @ParameterizedTest
    @CsvSource({
        "0x0D00,",
        "0x0C04, a fault of its own (temperature sensor)",
        "0x0030, 'a fault of its own (cell, sampling)'"
    })
    void aPaceBmsThatReportsItsOwnSensorsAsFaultyRaisesAnAlarm(String status, String alarm) throws DeviceException {
        CellMonitor pace = bench.monitor("pace-bms", "port: a, cells: 1, sensors: 1");
        RegisterTable device = new RegisterTable(bench, "11=" + status);
        assertThat(pace.read().alarm()).isEqualTo(alarm);
        assertThat(device.written).isEmpty();
    }

    /** 24 cells, 4 sensors and the SOC: 8 bytes out and 63 back, or 144 characters in ASCII. */
    @ParameterizedTest
    @CsvSource({"baud: 9600, 74", "baud: 1200, 592", "'baud: 9600, framing: ascii, data_bits: 7, parity: even', 150"})
    void theUsualTimeoutCoversTheLongestReadAtTheBaudRate(String line, int onTheLineMs) throws DeviceException {
        CellMonitor monitor = bench.monitor("modbus", BMS + "cells: 24, sensors: 4, " + line);
        bench.latencies.add(Duration.ofMillis(onTheLineMs + 60));
        assertThat(monitor.read().cellV()).hasSize(24);
        bench.latencies.add(Duration.ofMillis(onTheLineMs + 80));
        assertThatThrownBy(monitor::read).hasMessageContaining("no reply in time");
    }

    @Test
    void sevenDataBitsAreForAsciiAndASilentAsciiDeviceSuggestsThem() throws DeviceException {
        assertThatThrownBy(() -> bench.monitor("modbus", BMS + "cells: 1, sensors: 1, data_bits: 7"))
                .hasMessageContaining("RTU needs eight data bits");
        CellMonitor monitor = bench.monitor("modbus", BMS + "cells: 1, sensors: 1, framing: ascii");
        bench.tamper = (request, reply) -> new byte[0];
        assertThatThrownBy(monitor::read).hasMessageContaining("data_bits: 7");
    }
}
