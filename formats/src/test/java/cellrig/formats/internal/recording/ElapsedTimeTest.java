package cellrig.formats.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.Location;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ElapsedTimeTest {

    private final Set<String> notes = new HashSet<>();

    private static double next(ElapsedTime time, double reading, boolean newStep) {
        return time.timeS(reading, newStep, () -> new Location("r.csv", 7));
    }

    @Test
    void theTimesOfStepsAreAddedUp() {
        ElapsedTime time = new ElapsedTime(true, notes);
        next(time, 10, true);
        assertThat(next(time, 20, true)).isEqualTo(30);
        assertThat(next(time, 5, false)).isEqualTo(35);
        assertThat(notes).singleElement().asString().contains("added up");
    }

    @Test
    void aSmallSlipIsHeldAndALargeOneRefused() {
        ElapsedTime time = new ElapsedTime(false, notes);
        next(time, 100, false);
        assertThat(next(time, 99.8, false)).isEqualTo(100);
        assertThat(notes).singleElement().asString().contains("slipped back");
        assertThatThrownBy(() -> next(time, 90, false)).hasMessageStartingWith("r.csv:7: time goes back");
    }
}
