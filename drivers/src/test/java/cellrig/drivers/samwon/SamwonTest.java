package cellrig.drivers.samwon;

import static cellrig.drivers.EmulatedBench.hex;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames are those of Samwon's manual. */
class SamwonTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void eachModelIsWrittenAtItsOwnRegister() throws DeviceException {
        bench.chamber("samwon", "port: a, model: temi880");
        assertThat(bench.answer(hex("\00201RSD,06,0001C9\r\n"))).startsWith(hex("\00201RSD,OK,00FA,"));
        assertThat(bench.answer(hex("\00201WSD,02,0102,01F4,0320C4\r\n"))).startsWith(hex("\00201WSD,OK"));
        assertThat(bench.chamber.read().setpointC()).isEqualTo(50);
        bench.chamber("samwon", "port: a, model: temp2500, checksum: false").setTemperature(-20);
        assertThat(bench.requests)
                .contains(hex("\00201WSD,01,0104,FF38\r\n"))
                .noneMatch(request -> request.contains(hex("0102")));
    }

    private Chamber samwon(String settings) throws DeviceException {
        return bench.chamber("samwon", "port: a, checksum: false, model: " + settings);
    }

    private void answer(String request, String reply) {
        bench.answerAll(request, "\00201" + reply + "\r\n");
    }

    private List<String> writes() {
        return bench.requests.stream()
                .map(request -> new String(EmulatedBench.HEX.parseHex(request), US_ASCII)
                        .substring(3)
                        .strip())
                .filter(request -> request.startsWith("WSD"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"temi880, 0102, 0101", "temi2500, 0102, 0101", "temp2500, 0104, 0102"})
    void theRunCommandNeverLandsInTheSetpoint(String model, String setpoint, String command) throws DeviceException {
        Chamber chamber = samwon(model + ", start: true");
        chamber.setTemperature(50);
        assertThat(writes()).containsExactly("WSD,01," + setpoint + ",01F4", "WSD,01," + command + ",0001");
        bench.clock.sleep(Duration.ofHours(1));
        assertThat(chamber.read()).isEqualTo(new Chamber.Reading(50, 50, null));
    }

    @ParameterizedTest
    @CsvSource({"temi2500, TEMP-2000  V00-R00", "temi880, TEMP1500", "temp2500, TEMI-2000  V01-R03", "temp2500, TEMI880"
    })
    void aControllerOfTheOtherFamilyIsRefusedBeforeAnyWrite(String model, String name) throws DeviceException {
        Chamber chamber = samwon(model + ", start: true");
        answer("AMI", "AMI,OK," + name);
        assertThatThrownBy(chamber::identify).hasMessageContaining(name).hasMessageContaining("'model'");
        assertThatThrownBy(chamber::read).hasMessageContaining("'model'");
        assertThatThrownBy(() -> chamber.setTemperature(40)).hasMessageContaining("'model'");
        assertThatThrownBy(() -> chamber.park(20)).hasMessageContaining("'model'");
        assertThat(writes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"TEMI-2000  V00-R00", "TEMP880 V1", "KX-7 V2"})
    void aNameThatDoesNotContradictTheModelIsTaken(String name) throws DeviceException {
        Chamber chamber = samwon("temi880");
        answer("AMI", "AMI,OK," + name);
        assertThat(chamber.identify()).isEqualTo("Samwon " + name + ", set up as TEMI880");
    }

    @ParameterizedTest
    @CsvSource({"temi2500, 0104", "temp2500, 0106"})
    void aStoredProgramIsNeverStarted(String model, String mode) throws DeviceException {
        Chamber chamber = samwon(model + ", start: true");
        answer("RSD,01," + mode, "RSD,OK,0000");
        assertThatThrownBy(() -> chamber.setTemperature(25)).hasMessageContaining("program mode");
        assertThat(writes()).allMatch("WSD,01,0104,0001"::equals).hasSize(model.startsWith("temi") ? 1 : 0);
    }

    @Test
    void parkingLeavesItStoppedWhichOnlyATrustedStatusReports() throws DeviceException {
        Chamber trusted = samwon("temi880, start: true, trust_status: true");
        trusted.park(20);
        assertThat(writes()).containsExactly("WSD,01,0102,00C8");
        assertThat(trusted.read().stopped()).isTrue();
        Chamber usual = samwon("temi880");
        usual.setTemperature(30);
        for (String status : List.of("RSD,OK,0001", "NG02")) {
            answer("RSD,01,0010", status);
            assertThat(usual.read().stopped()).isFalse();
        }
    }

    @Test
    void aWrongSumIsAnsweredWithItsCode() throws DeviceException {
        bench.chamber("samwon", "port: a, model: temi880");
        assertThat(bench.answer(hex("\00201RSD,06,0001C8\r\n"))).startsWith(hex("\00201NG11"));
    }
}
