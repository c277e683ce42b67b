package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestDetectorTest {
    private final RestDetector detector = new RestDetector();

    /** The seconds at which there is news, in an hour of one reading. */
    private List<Integer> news(double cRate, double voltsPerS) {
        List<Integer> times = new ArrayList<>();
        for (int second = 0; second < 3600; second++) {
            detector.add(cRate, 3.7 + voltsPerS * second, 1);
            if (detector.hasNews()) {
                assertThat(detector.takeNews()).isEqualTo(cRate);
                assertThat(detector.isRepeat()).isEqualTo(!times.isEmpty());
                times.add(second);
            }
        }
        return times;
    }

    @Test
    void aSmallSteadyReadingIsNewsOnlyAFewTimesHoweverLongItLasts() {
        assertThat(news(0.03, 0)).containsExactly(10, 50, 250);
        assertThat(news(-1, 0)).isEmpty();
        assertThat(news(0.03, 0)).isEmpty();
    }

    @Test
    void aFirstReadingIsLikelierARestIfTheVoltageStandsStill() {
        RestDetector sagging = new RestDetector();
        for (int second = 0; second <= 10; second++) {
            detector.add(-0.03, 3.7, 1);
            sagging.add(-0.03, 3.7 - 0.0002 * second, 1);
        }
        assertThat(detector.odds()).isGreaterThan(5 * sagging.odds());
    }
}
