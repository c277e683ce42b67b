package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.TestCell;
import cellrig.estimators.internal.hypotheses.FullChargeDetector.News;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cell rests at 4.2 V when full. */
class FullChargeDetectorTest {
    /** Twenty readings 10 s apart, each with so much of the current before, and then a rest. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        # first C-rate, share kept, volts, degC, full
        0.5,  0.8,  4.2,   25, true
        0.5,  0.8,  4.191, 25, true
        0.5,  0.8,  4.18,  25, false
        0.5,  0.8,  4.2,   5,  false
        0.5,  0.95, 4.2,   25, false
        0.05, 1,    4.2,   25, false
        -0.5, 0.8,  4.2,   25, false
        """)
    void onlyAWarmTaperToLittleAtTheTopIsAFullCharge(
            double firstC, double kept, double voltageV, double celsius, boolean full) {
        FullChargeDetector detector = new FullChargeDetector(TestCell.model().circuit());
        List<News> news = IntStream.rangeClosed(0, 20)
                .mapToObj(i -> detector.add(i == 20 ? 0 : firstC * Math.pow(kept, i), voltageV, celsius, 10))
                .filter(one -> one != News.NONE)
                .toList();
        assertThat(news).isEqualTo(full ? List.of(News.FULL, News.ENDED) : List.of());
    }
}
