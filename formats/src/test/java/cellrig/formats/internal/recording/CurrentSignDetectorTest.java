package cellrig.formats.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.Location;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrentSignDetectorTest {

    private final CurrentSignDetector detector = new CurrentSignDetector();
    private final Set<String> notes = new HashSet<>();

    private CurrentSignDetector.Sign sign() {
        return detector.conclude(CurrentSignDetector.Habit.NONE, Location.of("r.csv"), notes);
    }

    @ParameterizedTest
    @CsvSource({"1, -2, KEPT", "-1, 2, REVERSED", "1, 2, FROM_STATE"})
    void aStateColumnDecides(double chargingA, double dischargingA, CurrentSignDetector.Sign expected) {
        detector.add(4, chargingA, 1);
        detector.add(4, dischargingA, -1);
        assertThat(sign()).isEqualTo(expected);
        assertThat(expected.apply(chargingA, 1)).isEqualTo(1);
        assertThat(expected.apply(dischargingA, -1)).isEqualTo(-2);
    }

    @ParameterizedTest
    @CsvSource({"-2, KEPT", "2, REVERSED"})
    void aVoltageThatFallsUnderASteadyCurrentShowsADischarge(double currentA, CurrentSignDetector.Sign expected) {
        detector.add(4.1, currentA, 0);
        detector.add(3.6, currentA, 0);
        assertThat(sign()).isEqualTo(expected);
    }

    @Test
    void brakingWithinADischargeShowsThatTheCurrentHasASign() {
        detector.add(3.9, 5, -1);
        detector.add(4.1, -1, -1);
        assertThat(sign()).isEqualTo(CurrentSignDetector.Sign.REVERSED);
    }

    @Test
    void aGuessIsNoted() {
        detector.add(4, 2, 0);
        detector.add(4, 2, 0);
        assertThat(sign()).isEqualTo(CurrentSignDetector.Sign.KEPT);
        assertThat(notes).singleElement().asString().contains("nothing shows");
    }
}
