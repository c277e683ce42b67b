package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecordingTest {
    private static final Measurement SAMPLE = new Measurement(0.5, -2, 3.7, 21, 3.6, 3.8);

    @ParameterizedTest
    @EnumSource(State.class)
    void eachStateHasAReferenceOfItsOwn(State known) {
        Recording recording = new Recording.Builder()
                .add(SAMPLE, state -> state == known ? 0.25 : Double.NaN)
                .add(SAMPLE, state -> state == known ? 0.5 : 0.75)
                .build("two rows");
        assertThat(recording.size()).isEqualTo(2);
        assertThat(recording.measurement(1)).isEqualTo(SAMPLE);
        for (State state : State.values()) {
            assertThat(Double.valueOf(recording.reference(state, 0)))
                    .isEqualTo(Double.valueOf(state == known ? 0.25 : Double.NaN));
            assertThat(recording.reference(state, 1)).isEqualTo(state == known ? 0.5 : 0.75);
        }
    }

    @Test
    @SuppressWarnings("deprecation")
    void chargeAndEnergyCanStillBeGivenByPosition() {
        Recording recording = new Recording.Builder().add(SAMPLE, 0.6, 0.55).build("one row");
        assertThat(recording.soc(0)).isEqualTo(0.6);
        assertThat(recording.reference(State.SOE, 0)).isEqualTo(0.55);
    }

    @Test
    void aTemperatureCanBeStatedAfterwards() {
        Recording without = new Recording.Builder()
                .add(new Measurement(1, -2, 3.7, Double.NaN), state -> 1)
                .build("");
        assertThat(without.atTemperature(10).measurement(0)).isEqualTo(new Measurement(1, -2, 3.7, 10));
        assertThat(without.hasTemperature()).isFalse();
    }
}
