package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.STEEP;
import static cellrig.hil.internal.safety.Fixtures.channel;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.rigs.Supervision;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FindingTest {
    @Test
    void aKindIsSpeltAsInRigFiles() {
        assertThat(Kind.CELL_VOLTAGE_LIMIT.word()).isEqualTo("cell-voltage-limit");
    }

    @Test
    void onlyTheCellsOwnTemperatureHoldsTheChamber() {
        assertThat(Stream.of(Kind.values()).filter(Kind::isThermal))
                .containsExactlyInAnyOrder(
                        Kind.TEMPERATURE_LIMIT, Kind.TEMPERATURE_RISE, Kind.TEMPERATURE_LOST, Kind.FROZEN_TEMPERATURE);
    }

    @Test
    void limitsTripEvenWithEveryCheckOff() {
        Supervision allOff = channel(STEEP, """
                supervision: {voltage-jump: off, frozen-voltage: off, frozen-current: off, frozen-temperature: off,
                  current-tracking: off, resting-voltage: off, chamber-drift: off}
                """).supervision();
        assertThat(Stream.of(Kind.values()).filter(kind -> kind.response(allOff) != Supervision.Response.TRIP))
                .containsExactlyInAnyOrder(
                        Kind.VOLTAGE_JUMP,
                        Kind.FROZEN_VOLTAGE,
                        Kind.FROZEN_CURRENT,
                        Kind.FROZEN_TEMPERATURE,
                        Kind.CURRENT_TRACKING,
                        Kind.RESTING_VOLTAGE,
                        Kind.CHAMBER_DRIFT);
    }
}
