package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import cellrig.estimators.model.Axis;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Coverage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CircuitUnknownsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.23, 0.63})
    void theJacobianMatchesFiniteDifferencesInEveryUnknown(double soc) {
        RecordingSummary summary = new RecordingSummary(
                Coverage.UNSTATED,
                new Axis(0, 40),
                TestCell.model().circuit().ocvV(),
                0.03,
                1000,
                true,
                true,
                List.of());
        CircuitUnknowns tables = new CircuitUnknowns(
                List.of(new CircuitUnknowns.PairSpec(2, true, false), new CircuitUnknowns.PairSpec(100, true, true)),
                summary,
                2,
                summary.roughOcvV(),
                2);
        Random random = new Random(1);
        double[] unknowns = Arrays.stream(tables.start())
                .map(usual -> usual + random.nextDouble(-0.2, 0.2))
                .toArray();
        FitSample sample = new FitSample(soc, 22, -3, 3.7, new double[] {-2.5, -1}, 0.4, 1, 1, 5);
        ToDoubleFunction<double[]> volts =
                at -> sample.modelledV(new CircuitProbe(TestCell.model(), tables.circuit(at)), tables.soc(sample, at));
        CircuitProbe probe = new CircuitProbe(TestCell.model(), tables.circuit(unknowns));
        sample.modelledV(probe, tables.soc(sample, unknowns));
        JacobianRow row = new JacobianRow();
        tables.differentiate(probe, sample, tables.soc(sample, unknowns), row);
        double[] analytic = new double[unknowns.length];
        row.addTo(analytic, 1);
        tables.chain(unknowns).accept(analytic);

        double[] numeric = IntStream.range(0, unknowns.length)
                .mapToDouble(i -> {
                    double[] moved = unknowns.clone();
                    moved[i] += 1e-6;
                    return (volts.applyAsDouble(moved) - volts.applyAsDouble(unknowns)) / 1e-6;
                })
                .toArray();
        assertThat(analytic).containsExactly(numeric, within(1e-6));
    }
}
