package cellrig.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircuitTest {
    @ParameterizedTest
    @CsvSource({"8, 40, 0.03", "1, 200, 0.045"})
    void onePairKeepsTheResistanceToASteadyCurrent(double fastS, double mergedS, double ohmicOhm) {
        List<RcPair> pairs =
                List.of(RcPair.plain(200, Table.constant(0.02)), RcPair.plain(fastS, Table.constant(0.015)));
        Circuit merged = new Circuit(Table.constant(3.7), Table.ZERO, 0.25, Table.constant(0.03), pairs, Table.ZERO, 0)
                .withOnePair();
        assertThat(merged.pairs()).extracting(RcPair::tauS).containsExactly(mergedS);
        assertThat(merged.ohmicOhm().at(0.5, 25)).isCloseTo(ohmicOhm, within(1e-15));
        assertThat(merged.pairs().get(0).resistanceOhm().at(0.5, 25)).isCloseTo(0.065 - ohmicOhm, within(1e-15));
    }
}
