package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.TestCell;
import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Coverage;
import cellrig.estimators.model.Table;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableFitTest {
    @Test
    void itRecoversAKnownCircuitFromAFlatOcv() {
        Circuit circuit = fit(TestCell::ocv);
        assertThat(circuit.ocvV().at(0.5, 25)).isCloseTo(TestCell.ocv(0.5), within(0.001));
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isCloseTo(TestCell.R0, withinPercentage(1));
    }

    @Test
    void theOcvRisesEvenWhereTheDataDip() {
        Table ocvV = fit(soc -> TestCell.ocv(soc) - (soc > 0.5 ? 0.1 : 0)).ocvV();
        assertThat(IntStream.range(0, ocvV.soc().size())
                        .mapToObj(knot -> ocvV.value(knot, 0))
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    private static Circuit fit(DoubleUnaryOperator ocvV) {
        List<FitSample> samples = IntStream.range(0, 1000)
                .mapToObj(i -> {
                    double soc = i / 999.0;
                    double currentA = i % 5 - 2;
                    return new FitSample(
                            soc,
                            25,
                            currentA,
                            ocvV.applyAsDouble(soc) + TestCell.R0 * currentA,
                            new double[0],
                            0,
                            0.001,
                            0,
                            0);
                })
                .toList();
        RecordingSummary summary = new RecordingSummary(
                Coverage.UNSTATED, new Axis(25), Table.constant(3.7), 0.02, 0, true, false, List.of());
        CircuitUnknowns tables = new CircuitUnknowns(List.of(), summary, TestCell.CAPACITY_AH, summary.roughOcvV(), 1);
        return new TableFit(tables, TestCell.model(), samples).solve();
    }
}
