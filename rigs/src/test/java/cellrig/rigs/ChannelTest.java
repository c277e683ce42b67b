package cellrig.rigs;

import static cellrig.rigs.Fixtures.LIMITS;
import static cellrig.rigs.Fixtures.atSoc;
import static cellrig.rigs.Fixtures.channel;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {driver: sim}                                                |                                                                   | true  | true  | false
            {driver: ea-psb, port: emulated}                             |                                                                   | false | false | false
            {driver: ea-psb, port: emulated}                             | monitor: {driver: pace-bms, port: emulated, cells: 4, sensors: 2} | true  | true  | false
            {driver: neware-api, host: emulated, device: 21, channel: 2} |                                                                   | false | false | true
            """)
    void itsDevicesDecideWhatItMeasures(
            String cycler, String monitor, boolean temperature, boolean cells, boolean follows) {
        Channel channel = channel("series: 4", "cycler: " + cycler, monitor == null ? "" : monitor);
        assertThat(channel.hasMonitor()).isEqualTo(monitor != null);
        assertThat(channel.measuresCellTemperature()).isEqualTo(temperature);
        assertThat(channel.measuresCellVoltages()).isEqualTo(cells);
        assertThat(channel.onlyFollows()).isEqualTo(follows);
    }

    @Test
    void aResumedSocComesBeforeTheUsersAndThatBeforeTheFiles() {
        List<Channel> channels = smallRig(
                        "simulation: {soc: 80 %}",
                        "channels: [{name: a, cycler: {driver: sim}}, {name: b, cycler: {driver: sim}}]")
                .channels();
        Start resumed = new Start(OptionalDouble.of(0.6), OptionalDouble.empty(), 1, 1, Optional.of(Map.of("a", 0.3)));
        assertThat(channels.get(0).trueSoc(resumed)).hasValue(0.3);
        assertThat(channels.get(1).trueSoc(resumed)).hasValue(0.6);
        assertThat(channels.get(1).trueSoc(Start.USUAL)).hasValue(0.8);
    }

    @Test
    void aRealCellHasTheSocThatTheUserGives() {
        assertThat(channel("cycler: {driver: ea-psb, port: a}", LIMITS).trueSoc(atSoc(0.4)))
                .hasValue(0.4);
    }
}
