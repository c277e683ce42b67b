package cellrig.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class CircuitProbeTest {
    private static final Axis SOC = new Axis(0, 0.3, 1);
    private static final Axis CELSIUS = new Axis(-10, 40);

    @Test
    void theDerivativesMatchFiniteDifferences() {
        Table sloping = Table.of(SOC, CELSIUS, (soc, celsius) -> 0.05 - 0.03 * soc * soc - 3e-4 * celsius);
        Circuit circuit = new Circuit(
                Table.of(SOC, CELSIUS, (soc, celsius) -> TestCell.ocv(soc)),
                sloping,
                0.25,
                sloping,
                List.of(
                        new RcPair(1, sloping, Table.constant(1.5), Table.ZERO),
                        new RcPair(100, sloping, Table.ZERO, Table.constant(60))),
                Table.ZERO,
                0);
        CircuitProbe probe = new CircuitProbe(TestCell.model(), circuit);
        ToDoubleFunction<double[]> volts = x -> probe.voltage(x[0], 12, x[1], new double[] {x[2], x[3]}, x[4]);
        double[] at = {0.6, -3, -2.5, -1, 0.4};
        assertThat(volts.applyAsDouble(at)).isBetween(3.0, 4.2);
        double[] analytic = {probe.bySoc(), probe.ohmicOhm(), probe.byPair(0), probe.byPair(1), probe.hysteresisV()};
        for (int i = 0; i < at.length; i++) {
            double[] above = at.clone();
            double[] below = at.clone();
            above[i] += 1e-6;
            below[i] -= 1e-6;
            assertThat(analytic[i])
                    .isCloseTo((volts.applyAsDouble(above) - volts.applyAsDouble(below)) / 2e-6, within(1e-7));
        }
    }
}
