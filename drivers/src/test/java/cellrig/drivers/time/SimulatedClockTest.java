package cellrig.drivers.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimulatedClockTest {

    private final SimulatedClock clock = new SimulatedClock();

    @Test
    void timeNeverGoesBackAndWorkAsideCostsNone() {
        clock.sleepUntil(50);
        clock.sleepUntil(20);
        clock.aside(() -> clock.sleep(Duration.ofHours(1)));
        assertThat(clock.nanos()).isEqualTo(50);
    }

    @Test
    void tasksWakeInTheOrderOfTheirOwnTimes() {
        List<String> woken = new ArrayList<>();
        Map<String, Runnable> tasks = new LinkedHashMap<>();
        for (int periodS : new int[] {30, 20}) {
            tasks.put("every " + periodS, () -> {
                for (int pass = 0; pass < 2; pass++) {
                    clock.sleep(Duration.ofSeconds(periodS));
                    woken.add(periodS + " at " + Duration.ofNanos(clock.nanos()).toSeconds());
                }
            });
        }
        clock.runTogether(tasks);
        assertThat(woken).containsExactly("20 at 20", "30 at 30", "20 at 40", "30 at 60");
    }
}
