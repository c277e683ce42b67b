package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import org.junit.jupiter.api.Test;

/** Frames are those of the controllers' documents. */
class ChamberMapTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void samwonsModbusThroughAMapThatReadsNeighboursTogether() throws DeviceException {
        Chamber mapped = bench.chamber("modbus", "port: a, map: example-chamber");
        bench.script("01 03 00 00 00 02 C4 0B", "01 03 04 00 FA 03 E8 DA BC");
        assertThat(mapped.read()).isEqualTo(new Chamber.Reading(25, 100, null));
        assertThat(bench.requests).hasSize(1);
    }

    @Test
    void watlowF4tSendsTheLowWordFirst() throws DeviceException {
        bench.chamber.setTemperature(0);
        bench.chamber("watlow-f4t", "port: a").setTemperature(25);
        assertThat(bench.requests).anyMatch(request -> request.startsWith("01 10 0A DE 00 02 04 00 00 41 C8"));
    }
}
