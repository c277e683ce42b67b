package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisturbanceTest {
    @ParameterizedTest
    @CsvSource({"0.9, 0.7", "0.15, 0.35"})
    void aWrongStartTurnsRoundWhereItWouldPassEmpty(double trueSoc, double toldSoc) {
        List<Setup> told = new ArrayList<>();
        new Disturbance(Double.NaN, -0.2, 0, 0.95, 0, 0)
                .play(
                        steady(trueSoc),
                        honest(),
                        setup -> {
                            told.add(setup);
                            return counter(setup);
                        },
                        (row, timeS, seen, estimator) -> {});
        assertThat(told.get(0).initialSoc().orElseThrow()).isCloseTo(toldSoc, within(1e-12));
        assertThat(told.get(0).cell().capacityAh()).isEqualTo(1.9);
    }

    @Test
    void anIntervalSkipsRowsAndAnOffsetIsInCRates() {
        List<Measurement> given = new ArrayList<>();
        new Disturbance(Double.NaN, 0, 0.25, 1, 0, 5)
                .play(
                        steady(0.9),
                        honest(),
                        DisturbanceTest::counter,
                        (row, timeS, seen, estimator) ->
                                Optional.ofNullable(seen).ifPresent(given::add));
        assertThat(given).extracting(Measurement::dtS).containsExactly(0.0, 5.0, 5.0);
        assertThat(given).extracting(Measurement::currentA).containsOnly(-1.5);
    }

    private static Recording steady(double soc) {
        Recording.Builder rows = new Recording.Builder();
        IntStream.range(0, 12).forEach(row -> TestCell.addRow(rows, 1, -2, 3.7, 25, soc - row / 3600.0));
        return rows.build("steady");
    }

    private static Setup honest() {
        return new Setup(TestCell.model(), OptionalDouble.empty(), Map.of(), 1);
    }

    private static Estimator counter(Setup setup) {
        return Method.named("coulomb").orElseThrow().start(setup);
    }
}
