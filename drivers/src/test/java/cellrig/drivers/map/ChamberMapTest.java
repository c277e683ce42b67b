package cellrig.drivers.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames are those of the controllers' documents. */
class ChamberMapTest {
    /** In degC with one decimal, from -70 to 150. */
    private static final String F4 = "901=1 606=1 602=-700 603=1500 300=250";
    /** In degC, from 0 to 128, with loop 1 on. */
    private static final String F4T = "14080=15 2777=0x4300 2814=10 1356=61 1456=88 1556=12";

    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void samwonsModbusThroughAMapThatReadsNeighboursTogether() throws DeviceException {
        Chamber mapped = bench.chamber("modbus", "port: a, map: example-chamber");
        bench.script("01 03 00 00 00 02 C4 0B", "01 03 04 00 FA 03 E8 DA BC");
        assertThat(mapped.read()).isEqualTo(new Chamber.Reading(25, 100, null, true));
        assertThat(bench.requests).hasSize(2);
    }

    @Test
    void watlowF4tSendsTheLowWordFirst() throws DeviceException {
        bench.chamber.setTemperature(0);
        bench.chamber("watlow-f4t", "port: a").setTemperature(25);
        assertThat(bench.requests).anyMatch(request -> request.startsWith("01 10 0A DE 00 02 04 00 00 41 C8"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "watlow-f4t | unit: 1        | " + F4T + "                    |                  | false",
                "watlow-f4t | unit: 1        | " + F4T + " 1856=7             | alarm 6          | false",
                "watlow-f4t | unit: 1        | " + F4T + " 2814=62            |                  | true",
                "watlow-f4t | unit: 1        | " + F4T + " 2814=54            |                  | true",
                "watlow-f4t | power_event: 1 | " + F4T + " 16594=62           |                  | true",
                "watlow-f4t | power_event: 1 | " + F4T + " 16594=63           |                  | false",
                "watlow-f4t | limit_slot: 5  | " + F4T + " 11528=61           |                  | false",
                "watlow-f4t | limit_slot: 5  | " + F4T + " 11528=61 11490=28  | limit module     | false",
                "watlow-f4t | limit_slot: 5  | " + F4T + " 11528=61 11504=32  | limit module     | false",
                "watlow-f4t | limit_slot: 1  | " + F4T + " 11288=65           | limit module     | false",
                "watlow-f4  | unit: 1        | " + F4 + "                     |                  | false",
                "watlow-f4  | unit: 1        | " + F4 + " 101=3               | sensor error     | false",
                "watlow-f4  | unit: 1        | " + F4 + " 300=-701            |                  | true",
                "watlow-f4  | limit_input: 2 | " + F4 + " 213=0 1063=1        |                  | false",
                "watlow-f4  | limit_input: 2 | " + F4 + " 213=1 1063=1        | limit controller | false",
                "watlow-f4  | power_event: 3 | " + F4 + " 2020=0 2000=1       |                  | true",
                "watlow-f4  | power_event: 3 | " + F4 + " 2020=1              |                  | false",
                "binder-mb1 | unit: 1        | 0x1A22=0                       |                  | true",
                "binder-mb1 | unit: 1        | 0x1A22=0x1000 0x123D=1         | code 1           | false",
                "binder-mb2 | unit: 1        | 0x1292=2                       |                  | true",
                "binder-mb2 | unit: 1        | 0x1292=5                       |                  | false"
            })
    void alarmsAndTheRunStateAreReadWhereTheSourcesPutThem(
            String driver, String setting, String registers, String alarm, boolean stopped) throws DeviceException {
        Chamber chamber = bench.chamber(driver, "port: a, " + setting);
        assertThat(chamber.read()).as("its emulator").isEqualTo(new Chamber.Reading(25, 25, null, false));
        RegisterTable device = new RegisterTable(bench, registers);
        Chamber.Reading reading = chamber.read();
        assertThat(String.valueOf(reading.alarm())).startsWith(String.valueOf(alarm));
        assertThat(reading.stopped()).isEqualTo(stopped);
        assertThat(device.written).isEmpty();
    }

    @Test
    void aMapStartsItsChamberForATemperatureButNeverToParkIt() throws DeviceException {
        Chamber chamber = bench.chamber("modbus", "port: a, map: example-chamber");
        chamber.park(10);
        bench.clock.sleep(Duration.ofHours(1));
        assertThat(chamber.read()).isEqualTo(new Chamber.Reading(25, 10, null, true));
        chamber.setTemperature(40);
        bench.clock.sleep(Duration.ofHours(1));
        assertThat(chamber.read()).isEqualTo(new Chamber.Reading(40, 40, null, false));
    }

    @Test
    void aChamberInAlarmIsParkedButNotStarted() throws DeviceException {
        Chamber chamber = bench.chamber("modbus", "port: a, map: example-chamber");
        RegisterTable device = new RegisterTable(bench, "20=1");
        chamber.setTemperature(40);
        chamber.park(20);
        assertThat(chamber.read()).isEqualTo(new Chamber.Reading(0, 20, "overtemperature", true));
        assertThat(device.written).containsOnly(1);
    }

    @Test
    void anF4ThatIsOffByItsSetpointIsNotStartedByANewOne() throws DeviceException {
        Chamber f4 = bench.f4();
        RegisterTable device = new RegisterTable(bench, F4 + " 300=-701");
        f4.park(25);
        assertThatThrownBy(() -> f4.setTemperature(25)).hasMessageContaining("stopped");
        assertThat(device.written).isEmpty();
    }

    @Test
    void aTimedStartCountsAsAProgram() throws DeviceException {
        Chamber f4t = bench.chamber("watlow-f4t", "port: a");
        RegisterTable device = new RegisterTable(bench, F4T + " 16568=1783");
        assertThatThrownBy(() -> f4t.setTemperature(40)).hasMessageContaining("program");
        assertThat(device.written).isEmpty();
        assertThatThrownBy(() -> f4t.park(25)).hasMessageContaining("program");
        assertThat(device.words).containsEntry(2783, 0x41C8);
    }

    @Test
    void aSlotThatTheControllerLacksIsRefused() {
        assertThatThrownBy(() -> bench.chamber("watlow-f4t", "port: a, limit_slot: 7"))
                .hasMessageStartingWith("rig.yaml:1")
                .hasMessageContaining("from 1 to 6");
    }
}
