package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitUnknownsTest {
    @Test
    void theJacobianMatchesFiniteDifferencesInEveryUnknown() {
        CircuitUnknowns tables = new CircuitUnknowns(
                List.of(new CircuitUnknowns.PairSpec(2, true, false), new CircuitUnknowns.PairSpec(100, true, true)),
                0.01,
                0.25,
                new Axis(0, 40),
                2);
        double[] unknowns = tables.prior((soc, celsius) -> TestCell.ocv(soc));
        FitSample sample = new FitSample(0.63, 22, -3, 3.7, new double[] {-2.5, -1}, 0.4, 1);
        Circuit circuit = tables.circuit(unknowns);
        CircuitProbe probe = new CircuitProbe(TestCell.model(), circuit);
        double volts = sample.modelledV(probe);
        JacobianRow row = new JacobianRow();
        tables.differentiate(circuit, probe, sample, row);
        double[] analytic = new double[unknowns.length];
        row.addTo(analytic, 1);

        double[] numeric = IntStream.range(0, unknowns.length)
                .mapToDouble(i -> {
                    double[] moved = unknowns.clone();
                    moved[i] += 1e-6;
                    return (sample.modelledV(new CircuitProbe(TestCell.model(), tables.circuit(moved))) - volts) / 1e-6;
                })
                .toArray();
        assertThat(analytic).containsExactly(numeric, within(1e-7));
    }
}
