package cellrig.profiles;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeCheckTest {

    private static void check(boolean sensor, boolean tooCold, String... steps) {
        Profile.read(Playing.steps(steps), Playing.SCALE)
                .requireFits(new Envelope(
                        new Range(3.1, 4.25),
                        new Range(-30, 10),
                        new Range(-40, 5),
                        new Range(0, 45),
                        sensor,
                        false,
                        tooCold));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Discharge at 31 A for 1 s    | true  | false | beyond the rig's current limits
            Discharge at 91 W for 1 s    | true  | false | at the lower cut-off
            Charge at 6 A for 1 s        | true  | false | beyond the cell's rating
            Discharge at 1 A until 3.1 V | true  | false | would trip the rig's voltage limits
            Charge at 1 A for 1 s        | true  | true  | too cold
            Rest until 30 degC           | false | false | does not measure
            Rest until 50 degC           | true  | false | beyond the rig's temperature limits
            """)
    void aStepThatDoesNotFitIsRefusedAtItsLine(String step, boolean sensor, boolean tooCold, String message) {
        assertThatThrownBy(() -> check(sensor, tooCold, "Rest for 1 s", step))
                .hasMessageStartingWith("p.yaml:3: ")
                .hasMessageContaining(message);
    }

    @Test
    void stepsAtTheLimitsFit() {
        assertThatCode(() -> check(
                        true,
                        false,
                        "Discharge at 3C for 1 s",
                        "Discharge at 90 W for 1 s",
                        "Charge at 5 A until Vmax"))
                .doesNotThrowAnyException();
    }

    @Test
    void theStateOfChargeIsKnownOnlyAfterAFullCharge() {
        String toHalf = "Discharge at 1 A until 50 % SOC";
        assertThatThrownBy(() -> check(true, false, toHalf)).hasMessageContaining("not known by then");
        assertThatCode(() -> check(true, false, "Hold at Vmax until C/20", toHalf))
                .doesNotThrowAnyException();
    }
}
