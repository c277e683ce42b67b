package cellrig.hil.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinnerTest {
    @Test
    void twelveHoursThinToAFewThousandPointsWithEverySpike() {
        Thinner thinner = new Thinner(1);
        List<Double> spikes = new ArrayList<>();
        for (int row = 0; row < 432_000; row++) {
            double value = row % 1009 == 7 ? (row % 2 == 0 ? row : -row) : Math.sin(row);
            if (Math.abs(value) > 1) {
                spikes.add(value);
            }
            thinner.add(row / 10.0, value);
        }
        assertThat(thinner.x())
                .hasSizeBetween(2000, 4000)
                .isSorted()
                .startsWith(0)
                .endsWith(43_199.9);
        assertThat(Arrays.stream(thinner.column(0))
                        .filter(value -> Math.abs(value) > 1)
                        .boxed())
                .containsExactlyElementsOf(spikes);
    }

    @Test
    void aFallingLineKeepsFallingAndAGapStaysAGap() {
        Thinner thinner = new Thinner(2);
        IntStream.range(0, 50_000).forEach(row -> thinner.add(row, -row, row < 25_000 ? Double.NaN : 1));
        assertThat(Arrays.stream(thinner.column(0)).map(value -> -value).toArray())
                .isSorted();
        assertThat(thinner.column(1)[100]).isNaN();
    }
}
