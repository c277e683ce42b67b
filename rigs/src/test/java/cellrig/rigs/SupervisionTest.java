package cellrig.rigs;

import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.channel;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Instrument;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The blocks of a rig file that say how a channel is watched. */
class SupervisionTest {
    private static final Instrument.Meter ONES = new Instrument.Meter(1, 1, 1);
    private static final Instrument OF_THE_DRIVER = new Instrument(ONES, ONES, ONES, 1, 1);

    @Test
    void withNothingStatedEveryCheckTripsAndOnlyARestRidesThroughAnOutage() {
        Channel channel = channel("cycler: {driver: sim}");
        assertThat(Supervision.Check.values())
                .extracting(channel.supervision()::response)
                .containsOnly(Supervision.Response.TRIP);
        assertThat(channel.supervision().longestOutage(false)).isEqualTo(Duration.ofMinutes(5));
        assertThat(channel.supervision().longestOutage(true)).isZero();
        assertThat(channel.supervision().startVoltageV()).isEmpty();
        assertThat(channel.describesInstrument()).isFalse();
        assertThat(channel.instrument(OF_THE_DRIVER)).isEqualTo(OF_THE_DRIVER);
    }

    @Test
    void eachKeyComesFromTheChannelThenTheTopThenTheDriver() {
        List<Channel> channels = smallRig("""
                instrument: {voltage: {accuracy: 10 mV, noise: 2 mV}, temperature: {resolution: 0.5 K}, delay: 200 ms}
                supervision: {frozen-temperature: warn, voltage-jump: off}
                outage: {longest: 1 minute}
                start_voltage: [3 V, 4 V]
                channels:
                  - cycler: {driver: sim}
                    instrument: {voltage: {accuracy: 5 mV}, refresh: 0 s}
                    supervision: {voltage-jump: trip}
                    outage: {under_load: true}
                    start_voltage: [3.5 V, 3.75 V]
                  - cycler: {driver: sim}
                """).channels();
        assertThat(channels.get(0).instrument(OF_THE_DRIVER))
                .isEqualTo(new Instrument(
                        new Instrument.Meter(0.005, 1, 0.002), ONES, new Instrument.Meter(1, 0.5, 1), 0.2, 0));
        assertThat(channels).allMatch(Channel::describesInstrument);
        List<Supervision> both = channels.stream().map(Channel::supervision).toList();
        assertThat(both)
                .extracting(own -> own.response(Supervision.Check.FROZEN_TEMPERATURE))
                .containsOnly(Supervision.Response.WARN);
        assertThat(both)
                .extracting(own -> own.response(Supervision.Check.VOLTAGE_JUMP))
                .containsExactly(Supervision.Response.TRIP, Supervision.Response.OFF);
        assertThat(both)
                .extracting(own -> own.longestOutage(true))
                .containsExactly(Duration.ofMinutes(1), Duration.ZERO);
        assertThat(both)
                .extracting(own -> own.startVoltageV().orElseThrow())
                .containsExactly(new Range(3.5, 3.75), new Range(3, 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            instrument: {voltage: {accuracy: -1 mV}} | negative
            instrument: {current: {accuracy: 1 mV}}  | wrong kind of quantity
            instrument: {delay: 11 s}                | cannot guard a cell
            supervision: {overvoltage: off}          | unknown key
            supervision: {voltage-jump: ignore}      | unknown choice
            outage: {longest: 2 days}                | out of range
            period: 6 s                              | out of range
            """)
    void mistakesNameTheirLine(String line, String message) {
        assertRefused(() -> smallRig("cycler: {driver: sim}", line), "rig.yaml:2", message);
    }
}
