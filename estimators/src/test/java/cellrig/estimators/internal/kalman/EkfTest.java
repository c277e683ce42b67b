package cellrig.estimators.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.Recording;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.TestCell;
import cellrig.estimators.internal.ConditionedSample;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EkfTest {
    private static Estimator ekf(OptionalDouble told, Map<String, Double> settings) {
        return Method.named("ekf").orElseThrow().start(new Setup(TestCell.model(), told, settings, 1));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 2, 0.3", "30, 2, 0.3", "0.1, 1, 1.5"})
    void itRecoversFromAWrongStartAtAnyPeriod(double dtS, double pairs, double mostPoints) {
        Recording drive = TestCell.drive(0.9, dtS, 3);
        Estimator ekf = ekf(OptionalDouble.of(0.6), Map.of("pairs", pairs));
        IntStream.range(0, drive.size()).forEach(row -> ekf.update(drive.measurement(row)));
        assertThat(100 * ekf.estimate(State.SOC)).isCloseTo(100 * drive.soc(drive.size() - 1), within(mostPoints));
    }

    @Test
    void toldNothingItReadsTheStartFromTheVoltage() {
        Estimator ekf = ekf(OptionalDouble.empty(), Map.of());
        ekf.update(new TestCell(0.42).step(0, -1));
        assertThat(ekf.estimate(State.SOC)).isCloseTo(0.42, within(0.002));
        assertThat(ekf.sigma(State.SOC)).isBetween(0.005, 0.03);
    }

    @Test
    void itMatchesHipparchusFilter() {
        Recording drive = TestCell.drive(0.9, 1, 4);
        Estimator ours = ekf(
                OptionalDouble.of(0.7),
                Map.of("initial_sigma", 0.2, "soc_noise", 1e-4, "pair_sigma", 0.05, "error_lasts", 0.0));
        ConditionedSample sensor = new ConditionedSample(TestCell.model());
        ExtendedKalmanFilter<Step> theirs = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-15, 1e-15),
                new Textbook(),
                new ProcessEstimate(
                        0,
                        MatrixUtils.createRealVector(new double[] {0.7, 0, 0}),
                        diagonal(0.04, Textbook.V1_VARIANCE, Textbook.V2_VARIANCE)));
        for (int row = 0; row < drive.size(); row++) {
            ours.update(drive.measurement(row));
            sensor.accept(drive.measurement(row));
            ProcessEstimate expected = theirs.estimationStep(new Step(
                    drive.measurement(row), drive.currentA(Math.max(0, row - 1)), sensor.voltageNoiseVariance()));
            assertThat(ours.estimate(State.SOC)).isCloseTo(expected.getState().getEntry(0), within(1e-9));
            assertThat(ours.sigma(State.SOC))
                    .isCloseTo(Math.sqrt(expected.getCovariance().getEntry(0, 0)), within(1e-9));
        }
    }

    private static RealMatrix diagonal(double... values) {
        return MatrixUtils.createRealDiagonalMatrix(values);
    }

    private record Step(Measurement sample, double previousA, double noiseVariance)
            implements org.hipparchus.filtering.kalman.Measurement {
        @Override
        public double getTime() {
            return 0;
        }

        @Override
        public RealVector getValue() {
            return MatrixUtils.createRealVector(new double[] {sample.voltageV()});
        }

        @Override
        public RealMatrix getCovariance() {
            return diagonal(0.005 * 0.005 + noiseVariance);
        }
    }

    /** The same cell with the pairs' voltages as states, where ours has their currents. */
    private static final class Textbook implements NonLinearProcess<Step> {
        static final double V1_VARIANCE = Math.pow(0.1 * TestCell.R1, 2);
        static final double V2_VARIANCE = Math.pow(0.1 * TestCell.R2, 2);

        @Override
        public NonLinearEvolution getEvolution(double time, RealVector x, Step step) {
            double dt = step.sample().dtS();
            double current = step.sample().currentA();
            double a1 = Math.exp(-dt / TestCell.TAU1);
            double a2 = Math.exp(-dt / TestCell.TAU2);
            double soc = x.getEntry(0) + current * dt / 7200;
            double[] next = {
                soc,
                a1 * x.getEntry(1) + TestCell.R1 * (1 - a1) * current,
                a2 * x.getEntry(2) + TestCell.R2 * (1 - a2) * current
            };
            double socNoise = 1e-8 * dt + Math.pow((current - step.previousA()) / 2 * dt / 7200, 2);
            return new NonLinearEvolution(
                    0,
                    MatrixUtils.createRealVector(next),
                    diagonal(1, a1, a2),
                    diagonal(socNoise, V1_VARIANCE * (1 - a1 * a1), V2_VARIANCE * (1 - a2 * a2)),
                    MatrixUtils.createRealMatrix(new double[][] {{slope(soc), 1, 1}}));
        }

        @Override
        public RealVector getInnovation(Step step, NonLinearEvolution evolution, RealMatrix covariance) {
            RealVector x = evolution.getCurrentState();
            double knot = Math.floor(100 * x.getEntry(0)) / 100;
            double ocv = TestCell.ocv(knot) + slope(x.getEntry(0)) * (x.getEntry(0) - knot);
            return step.getValue()
                    .mapSubtract(ocv + TestCell.R0 * step.sample().currentA() + x.getEntry(1) + x.getEntry(2));
        }

        private static double slope(double soc) {
            double knot = Math.floor(100 * soc + 1e-9) / 100;
            return (TestCell.ocv(knot + 0.01) - TestCell.ocv(knot)) / 0.01;
        }
    }
}
