package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.fit.CellFit;
import cellrig.estimators.fit.Pulse;
import cellrig.estimators.learn.Biogeography;
import cellrig.estimators.learn.Swarm;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdentificationTest {
    /** The test cell's model, with every resistance too high by a factor. */
    private static CellModel mistaken(double factor) {
        CellModel cell = TestCell.model();
        Circuit right = cell.circuit();
        List<RcPair> pairs = List.of(
                RcPair.plain(TestCell.TAU1, Table.constant(factor * TestCell.R1)),
                RcPair.plain(TestCell.TAU2, Table.constant(factor * TestCell.R2)));
        return new CellModel(
                cell.capacityAh(),
                cell.energyWh(),
                new Circuit(
                        right.ocvV(), Table.ZERO, 0.25, Table.constant(factor * TestCell.R0), pairs, right.errorV(), 0),
                null,
                cell.coverage());
    }

    private static Estimator after(
            String name, CellModel cell, Map<String, Double> settings, Recording drive, double offsetA) {
        Estimator estimator =
                Method.named(name).orElseThrow().start(new Setup(cell, OptionalDouble.of(drive.soc(0)), settings, 1));
        for (int row = 0; row < drive.size(); row++) {
            estimator.update(new Measurement(drive.dtS(row), drive.currentA(row) + offsetA, drive.voltageV(row), 25));
        }
        return estimator;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ffrls-ekf", "affrls-ekf"})
    void rlsRecoversTheCircuit(String name) {
        // With the state of charge known, the overpotential is exact.
        Estimator rls = after(
                name,
                mistaken(1.5),
                Map.of(
                        "allowed_error",
                        1e-9,
                        "initial_sigma",
                        0.0,
                        "soc_noise",
                        0.0,
                        "period",
                        0.1,
                        "error_lasts",
                        1e5),
                TestCell.drive(0.9, 0.1, 2),
                0);
        assertThat(rls.parameter(0)).isCloseTo(TestCell.R0, withinPercentage(2));
        assertThat(rls.parameter(1)).isCloseTo(TestCell.R1, withinPercentage(5));
        assertThat(rls.parameter(2)).isCloseTo(TestCell.TAU1 / TestCell.R1, withinPercentage(5));
        assertThat(rls.parameter(3)).isCloseTo(TestCell.R2, withinPercentage(15));
        assertThat(rls.parameter(4)).isCloseTo(TestCell.TAU2 / TestCell.R2, withinPercentage(15));
    }

    @Test
    void theDualFilterRecoversTheResistances() {
        Estimator dekf = after(
                "dekf",
                mistaken(1.4),
                Map.of("parameter_sigma", 0.4, "parameter_lasts", 1e6, "error_lasts", 1.0, "pair_sigma", 0.0),
                TestCell.drive(0.9, 1, 2),
                0);
        assertThat(dekf.parameter(0)).isCloseTo(TestCell.R0, withinPercentage(3));
        assertThat(dekf.parameter(1)).isCloseTo(TestCell.R1, withinPercentage(10));
        assertThat(dekf.parameter(3)).isCloseTo(TestCell.R2, withinPercentage(20));
    }

    @Test
    void theDualFiltersTotalDerivativeMatchesFiniteDifferences() {
        ParameterFilter parameters =
                new ParameterFilter(new Setup(TestCell.model(), OptionalDouble.empty(), Map.of(), 1));
        double pairA = 0;
        for (int second = 0; second < 10; second++) {
            parameters.pairMoved(0, pairA + 2, Math.exp(-1 / TestCell.TAU1), 1);
            pairA = -2 + (pairA + 2) * Math.exp(-1 / TestCell.TAU1);
        }
        Adaptation.Step step = new Adaptation.Step();
        step.tableOhm[1] = TestCell.R1;
        step.throughA[1] = pairA;
        DoubleBinaryOperator stepResponse = (logR, logC) ->
                -2 * TestCell.R1 * Math.exp(logR) * (1 - Math.exp(-10 / (TestCell.TAU1 * Math.exp(logR + logC))));
        DMatrix3 byState = new DMatrix3(1, TestCell.R1, TestCell.R2);
        assertThat(parameters.totalDerivative(1, step, byState))
                .isCloseTo(
                        (stepResponse.applyAsDouble(1e-6, 0) - stepResponse.applyAsDouble(-1e-6, 0)) / 2e-6,
                        within(1e-8));
        assertThat(parameters.totalDerivative(2, step, byState))
                .isCloseTo(
                        (stepResponse.applyAsDouble(0, 1e-6) - stepResponse.applyAsDouble(0, -1e-6)) / 2e-6,
                        within(1e-8));
    }

    @Test
    void theUnscentedTransformIsExactForASquare() {
        Kalman3 filter = new Kalman3();
        filter.state.setTo(0.5, 1, 2);
        filter.covariance.setTo(0.04, 0.01, 0, 0.01, 0.09, 0.02, 0, 0.02, 0.16);
        double mean = new UnscentedTransform().linearise(filter, x -> x.a1 * x.a1 + 3 * x.a2 - x.a3);
        assertThat(mean).isCloseTo(0.25 + 0.04 + 3 - 2, within(1e-9));
        assertThat(new double[] {filter.sensitivity.a1, filter.sensitivity.a2, filter.sensitivity.a3})
                .containsExactly(new double[] {1, 3, -1}, within(1e-9));
    }

    @Test
    void oursFindsAnOffset() {
        assertThat(after("mh-ekf", TestCell.model(), Map.of(), TestCell.drive(0.95, 1, 6), 0.06)
                        .parameter(0))
                .isCloseTo(0.06, within(0.015));
    }

    @Test
    void oursFindsTheCapacity() {
        CellModel right = TestCell.model();
        CellModel told =
                new CellModel(0.93 * right.capacityAh(), right.energyWh(), right.circuit(), null, right.coverage());
        assertThat(after("mh-ekf", told, Map.of(), TestCell.drive(0.95, 1, 6), 0)
                        .parameter(1))
                .isCloseTo(TestCell.CAPACITY_AH, withinPercentage(2));
    }

    @Test
    void oursDoesNotTakeASlowDischargeForARest() {
        TestCell cell = new TestCell(0.9);
        Estimator ours = Method.usual().start(new Setup(TestCell.model(), OptionalDouble.of(0.9), Map.of(), 1));
        for (int second = 0; second < 36_000; second += 10) {
            ours.update(cell.step(10, -TestCell.CAPACITY_AH / 30));
            assertThat(ours.estimate(State.SOC)).isCloseTo(cell.soc, within(second < 60 ? 0.05 : 0.015));
        }
    }

    @ParameterizedTest
    @EnumSource(Swarm.class)
    void everySwarmRecoversTheCircuit(Swarm swarm) {
        Circuit circuit = new CellFit(List.of(TestCell.drive(1, 1, 1), TestCell.drive(1, 1, 2)), 2)
                .fit(Optional.of(swarm), OptionalDouble.empty(), stage -> {})
                .circuit();
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isCloseTo(TestCell.R0, withinPercentage(3));
        assertThat(circuit.pairs().get(0).tauS()).isCloseTo(TestCell.TAU1, withinPercentage(15));
        assertThat(circuit.pairs().get(0).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R1, withinPercentage(10));
        assertThat(circuit.pairs().get(1).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R2, withinPercentage(20));
    }

    @ParameterizedTest
    @EnumSource(Biogeography.class)
    void biogeographyFindsAKnownMinimum(Biogeography migration) {
        double[] best = migration.minimise(
                x -> Math.abs(x[0] - 1) + Math.abs(x[1] + 2), new double[] {-3, -3}, new double[] {3, 3}, 1);
        assertThat(best).containsExactly(new double[] {1, -2}, within(0.2));
        assertThat(migration.immigration(0.3)).isCloseTo(migration == Biogeography.ARC ? 0.9 : 0.7, within(1e-12));
    }

    @Test
    void aPulseGivesTheManualsResistanceAndPower() {
        TestCell cell = new TestCell(0.5);
        Recording.Builder rows = new Recording.Builder();
        IntStream.range(0, 600)
                .forEach(tick -> rows.add(
                        cell.step(0.1, tick >= 300 && tick < 400 ? -2 : 0), TestCell.references(cell.soc, Double.NaN)));
        Pulse pulse = Pulse.find(rows.build("pulse"), 2).get(0);
        double ohm = TestCell.R0
                + TestCell.R1 * (1 - Math.exp(-10 / TestCell.TAU1))
                + TestCell.R2 * (1 - Math.exp(-10 / TestCell.TAU2))
                + 0.9 * 10 / 7200;
        assertThat(pulse.resistanceOhm()).isCloseTo(ohm, within(1e-5));
        assertThat(pulse.powerW(3, pulse.restV())).isCloseTo(3 * (TestCell.ocv(0.5) - 3) / ohm, within(0.01));
    }
}
