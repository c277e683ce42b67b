package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.estimators.TestCell;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitSampleTest {
    @Test
    void aShortRecordingWeighsAsMuchAsALongOneAndUnusableRowsAreLeftOut() {
        List<FitSample> samples = FitSample.draw(
                List.of(discharge(10, 0), discharge(1000, 40), discharge(50, Double.NaN)), 2, new double[0], 0.25);
        assertThat(samples).hasSize(1010);
        assertThat(samples.stream()
                        .filter(one -> one.temperatureC() == 0)
                        .mapToDouble(FitSample::weight)
                        .sum())
                .isCloseTo(0.5, within(1e-4));
    }

    private static Recording discharge(int seconds, double celsius) {
        Recording.Builder rows = new Recording.Builder();
        IntStream.range(0, seconds).forEach(second -> TestCell.addRow(rows, 1, -2, 4, celsius, 1 - second / 3600.0));
        return rows.build("discharge");
    }
}
