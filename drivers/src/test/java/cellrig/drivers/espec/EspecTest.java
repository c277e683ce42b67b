package cellrig.drivers.espec;

import static cellrig.drivers.EmulatedBench.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands are those of Espec's manual. */
class EspecTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void commandsAndRepliesAreTheManuals() throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a, unit: 1, start: true");
        espec.setTemperature(-20);
        assertThat(bench.requests).containsSubsequence(hex("1,TEMP,S-20.0\r\n"), hex("1,MODE,CONSTANT\r\n"));
        bench.answerAll("MON?", "24.1,100,CONSTANT,0\r\n");
        bench.answerAll("TYPE?", "T,T,S2,160.0\r\n");
        assertThat(espec.read().temperatureC()).isEqualTo(24.1);
        assertThat(espec.identify()).contains("S2");
    }

    @Test
    void aStoppedChamberIsNotStartedUnaskedAndSaysThatItIsStopped() throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a");
        espec.setTemperature(45);
        bench.clock.sleep(Duration.ofHours(1));
        assertThat(espec.read()).isEqualTo(new Chamber.Reading(25, 45, null, true));
        bench.answer(hex("MODE,CONSTANT\r\n"));
        bench.clock.sleep(Duration.ofHours(1));
        assertThat(espec.read()).isEqualTo(new Chamber.Reading(45, 45, null, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"61.0,,STANDBY,0", "61.0,OFF,0", "61.0,50,STANDBY,2", "---.-,,STANDBY,1"})
    void parkingWritesTheSetpointAndNeverStartsIt(String status) throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a, start: true");
        bench.answerAll("MON?", status + "\r\n");
        espec.park(20);
        assertThat(espec.read().stopped()).isTrue();
        assertThat(bench.requests).contains(hex("TEMP,S20.0\r\n")).noneMatch(request -> request.contains(hex("MODE")));
    }

    @Test
    void aChamberInAlarmIsNotStartedAndABrokenSensorGivesNoNumber() throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a, start: true");
        bench.answerAll("MON?", "****,,STANDBY,1\r\n");
        espec.setTemperature(30);
        assertThat(bench.requests).noneMatch(request -> request.contains(hex("MODE")));
        assertThat(espec.read().alarm()).startsWith("1 alarm");
        assertThat(espec.read().temperatureC()).isNaN();
    }

    @Test
    void parkingSaysThatAProgramOverridesIt() throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a");
        bench.answerAll("MON?", "61.0,,RUN,0\r\n");
        assertThatThrownBy(() -> espec.park(20)).hasMessageContaining("program of its own");
    }

    @Test
    void theAddressIsLeftOutForANetworkAdapterThatRefusesIt() throws DeviceException {
        Chamber espec = bench.chamber("espec", "host: emulated, unit: 1");
        bench.script(hex("1,TYPE?\r\n"), hex("NA:CMD_ERR\r\n"));
        bench.script(hex("TYPE?\r\n"), hex("T,T,S2,160.0\r\n"));
        assertThat(espec.identify()).isEqualTo("Espec, type T,T,S2,160.0");
    }
}
