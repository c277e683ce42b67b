package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.fit.CellFit;
import cellrig.estimators.model.Axis;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final Axis SOC = new Axis(0, 0.3, 1);
    private static final Axis CELSIUS = new Axis(-10, 40);

    @Property(seed = "3", tries = 300)
    void ourFunctionsMatchTheJdks(@ForAll @DoubleRange(min = -12, max = 4) double exponent) {
        double x = Math.pow(10, exponent);
        assertThat(Numerics.decay(x)).isCloseTo(Math.exp(-x), within(1e-15));
        assertThat(Numerics.log(x)).isCloseTo(Math.log(x), within(1e-13));
        assertThat(Math.sinh(Numerics.asinh(-x))).isCloseTo(-x, within(1e-13 * (1 + x)));
    }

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

    @Test
    void theFitRecoversAKnownCell() {
        CellModel cell = new CellFit(List.of(TestCell.drive(1, 1, 1), TestCell.drive(1, 1, 2)), 2)
                .fit(Optional.empty(), OptionalDouble.empty(), stage -> {});
        Circuit circuit = cell.circuit();
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isCloseTo(TestCell.R0, withinPercentage(3));
        assertThat(circuit.pairs().get(0).tauS()).isCloseTo(TestCell.TAU1, withinPercentage(15));
        assertThat(circuit.pairs().get(0).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R1, withinPercentage(10));
        assertThat(circuit.pairs().get(1).tauS()).isCloseTo(TestCell.TAU2, withinPercentage(30));
        assertThat(circuit.pairs().get(1).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R2, withinPercentage(15));
        assertThat(CellFit.voltageRmseV(cell, cell.detailedCircuit(), TestCell.drive(1, 1, 9)))
                .isLessThan(0.002);
    }

    @Test
    void withTooLittleDataTheFitNamesTheTestToRun() {
        assertThatThrownBy(() -> new CellFit(List.of(TestCell.drive(0.3, 1, 1)), 2))
                .isInstanceOf(UnfitCellException.class)
                .hasMessageContaining("cellrig run hppc");
    }
}
