package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.score.Scenario;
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

    @ParameterizedTest
    @CsvSource({"0.1, 10", "0.099, 10", "0.5, 2", "0.99, 1", "10, 1"})
    void aSlowLogBeginsWithTheLoadAndKeepsARowASecond(double dtS, int every) {
        Recording.Builder rows = new Recording.Builder();
        IntStream.range(0, 40).forEach(row -> TestCell.addRow(rows, dtS, row < 7 ? 0 : -2, 3.7, 25, 1));
        List<Integer> kept = new ArrayList<>();
        Scenario.SLOW_LOG
                .variants()
                .get("")
                .play(rows.build("log"), honest(), DisturbanceTest::counter, (row, timeS, seen, estimator) -> {
                    assertThat(seen.dtS()).isCloseTo(kept.isEmpty() ? 0 : every * dtS, within(1e-9));
                    kept.add(row);
                });
        assertThat(kept)
                .isEqualTo(IntStream.iterate(7, row -> row < 40, row -> row + every)
                        .boxed()
                        .toList());
    }

    @Test
    void anAgedCellHasLessCapacityAndMoreResistanceThanItsModel() {
        List<CellModel> told = new ArrayList<>();
        Scenario.AGED
                .variants()
                .get("")
                .play(
                        steady(0.9),
                        honest(),
                        setup -> {
                            told.add(setup.cell());
                            return counter(setup);
                        },
                        (row, timeS, seen, estimator) -> {});
        Circuit circuit = told.get(0).bestCircuit().orElseThrow();
        assertThat(told.get(0).capacityAh()).isEqualTo(2.5);
        assertThat(told.get(0).energyWh()).isCloseTo(9.25, within(1e-12));
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isCloseTo(0.02, within(1e-12));
        assertThat(circuit.pairs().get(0).resistanceOhm().at(0.5, 25)).isCloseTo(0.01, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 35", "0.105, 1.105, 55", "0.5, 0.1, 35", "1, 0.7, -1"})
    void midRunIsWhereTheChargeGetsThereOrAsFarIntoARunThatStaysLow(double from, double to, int expected) {
        Recording.Builder rows = new Recording.Builder();
        IntStream.rangeClosed(0, 100)
                .forEach(row -> TestCell.addRow(rows, 1, -2, 3.7, 25, from + (to - from) * row / 100));
        assertThat(new Disturbance(0.651, Double.NaN, 0, 1, 0, 0)
                        .firstRow(rows.build("ramp"))
                        .orElse(-1))
                .isEqualTo(expected);
    }
}
