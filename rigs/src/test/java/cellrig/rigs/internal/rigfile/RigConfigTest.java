package cellrig.rigs.internal.rigfile;

import static cellrig.rigs.Fixtures.LIMITS;
import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.rig;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigConfigTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cycler: {driver: ea-pbs, port: a}           |                                    | 2 | Did you mean 'ea-psb'
            cycler: {driver: ea-psb}                    |                                    | 2 | 'port' is missing
            cycler: {driver: ea-psb, port: a, boud: 1}  |                                    | 2 | Did you mean 'baud'
            cycler: {driver: ea-psb, port: a}           |                                    | 1 | 'limits' is missing
            cycler: {driver: ea-psb, port: a}           | limits: {voltage: [2.7 V, 4.25 V]} | 3 | 'current' is missing
            cycler: {driver: sim}                       | chamber: {driver: watlow-f4, port: a} | 3 | not both real
            cycler: {driver: sim}                       | limits: {voltage: [2.7, 4.25]}     | 3 | has no unit
            cycler: {driver: sim}                       | limits: {current: [1 A, 5 A]}      | 3 | Discharge is negative
            """)
    void mistakesNameTheirLine(String second, String third, int line, String message) {
        assertThatThrownBy(() -> rig("cell: nmc-70ah", second, third == null ? "" : third))
                .hasMessageStartingWith("rig.yaml:" + line + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void sharedSettingsHaveDefaults() {
        assertThat(smallRig("cycler: {driver: sim}"))
                .extracting(Rig::periodMs, Rig::safeTemperatureC, Rig::hasChamber, Rig::notifyCommand)
                .containsExactly(100L, 25.0, false, Optional.empty());
        assertThat(smallRig(
                        "cycler: {driver: sim}", "chamber: {driver: sim}", "period: 0.25 s", "safe_temperature: 15"))
                .extracting(Rig::periodMs, Rig::safeTemperatureC, Rig::hasChamber)
                .containsExactly(250L, 15.0, true);
    }

    @Test
    void channelsAreNumberedAndTakeWhatTheyLeaveOutFromTheTop() {
        List<Channel> channels = rig(
                        "cell: nmc-70ah",
                        "series: 4",
                        "channels:",
                        "- {cycler: {driver: sim}}",
                        "- {cycler: {driver: sim}, name: Zelle ü-2, cell: a123-26650, series: 2}",
                        "- {cycler: {driver: sim}}")
                .channels();
        assertThat(channels).extracting(Channel::name).containsExactly("channel-1", "Zelle ü-2", "channel-3");
        assertThat(channels).extracting(Channel::seriesCells).containsExactly(4, 2, 4);
        assertThat(channels)
                .extracting(channel -> channel.cell().name())
                .containsExactly("nmc-70ah", "a123-26650", "nmc-70ah");
        assertThat(channels.get(2).cell()).isSameAs(channels.get(0).cell());
    }

    @Test
    void aChamberThatIsSetByHandGoesWithAnyRig() {
        assertThat(smallRig("cycler: {driver: ea-psb, port: a}", LIMITS, "chamber: {driver: manual}")
                        .hasChamber())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            format: 2                                                         | Upgrade cellrig
            period: 9 ms                                                      | out of range
            period: 10.5 ms                                                   | whole milliseconds
            period: 1 hour                                                    | out of range
            series: 0                                                         | out of range
            safe_temperature: 56                                              | outside the temperature limits
            channels: [{cycler: {driver: sim}}]                               | either one 'cycler' or
            monitor: {driver: sim, cells: 4}                                  | unknown key 'cells'
            monitor: {driver: pace-bms, port: emulated, cells: 1, sensors: 1} | not both real
            monitor: {driver: pace-bms, port: emulated, cells: 4, sensors: 1} | another number of cells
            """)
    void badSettingsAreRefused(String third, String message) {
        assertRefused(() -> smallRig("cycler: {driver: sim}", "chamber: {driver: sim}", third), "rig.yaml:3", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            name: A, cycler: {driver: ea-psb, port: b}      | cannot name
            name: Inputs, cycler: {driver: ea-psb, port: b} | cannot name
            name: ../b, cycler: {driver: ea-psb, port: b}   | cannot name
            cycler: {driver: ea-psb, port: a}               | the same cycler
            cycler: {driver: ea-psb, port: emulated}        | not both real
            cycler: {driver: ea-psb, port: b}, period: 1 s  | unknown key 'period'
            name: b                                         | 'cycler' is missing
            """)
    void aBadSecondChannelIsRefused(String second, String message) {
        assertRefused(
                () -> smallRig(
                        LIMITS, "channels:", "- {name: a, cycler: {driver: ea-psb, port: a}}", "- {" + second + "}"),
                "rig.yaml:4",
                message);
    }
}
