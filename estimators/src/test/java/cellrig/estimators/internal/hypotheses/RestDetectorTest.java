package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestDetectorTest {
    @ParameterizedTest
    @CsvSource({"0.03, 60, 0.03", "0.03, 20, NaN", "0.5, 600, NaN"})
    void onlyASmallCurrentHeldForAWhileIsARest(double cRate, int seconds, Double levelC) {
        RestDetector rests = new RestDetector();
        IntStream.range(0, seconds).forEach(second -> rests.add(cRate, 1));
        assertThat(Double.valueOf(rests.levelC())).isEqualTo(levelC);
    }
}
