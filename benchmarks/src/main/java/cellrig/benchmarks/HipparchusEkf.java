package cellrig.benchmarks;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The baseline: Hipparchus's filter on the states and tables that {@code ekf} uses. */
final class HipparchusEkf implements Estimator {
    private static final double PAIR_VARIANCE = 10;

    private final CellModel cell;
    private final Circuit circuit;
    private final CircuitProbe probe;
    private final ExtendedKalmanFilter<Step> filter;
    private double modelledV;

    private record Step(Measurement sample) implements org.hipparchus.filtering.kalman.Measurement {
        private static final RealMatrix NOISE = diagonal(0.05);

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
            return NOISE;
        }
    }

    private final class Model implements NonLinearProcess<Step> {
        @Override
        public NonLinearEvolution getEvolution(double time, RealVector x, Step step) {
            double dtS = step.sample().dtS();
            double currentA = step.sample().currentA();
            double fast = Math.exp(-dtS / circuit.pairs().get(0).tauS());
            double slow = Math.exp(-dtS / circuit.pairs().get(1).tauS());
            double soc = x.getEntry(0) + currentA * dtS * cell.socPerAs();
            double[] pairA = {currentA + (x.getEntry(1) - currentA) * fast, currentA + (x.getEntry(2) - currentA) * slow
            };
            modelledV = probe.voltage(soc, step.sample().temperatureC(), currentA, pairA, 0);
            return new NonLinearEvolution(
                    0,
                    MatrixUtils.createRealVector(new double[] {soc, pairA[0], pairA[1]}),
                    diagonal(1, fast, slow),
                    diagonal(1e-8 * dtS, PAIR_VARIANCE * (1 - fast * fast), PAIR_VARIANCE * (1 - slow * slow)),
                    MatrixUtils.createRowRealMatrix(new double[] {probe.bySoc(), probe.byPair(0), probe.byPair(1)}));
        }

        @Override
        public RealVector getInnovation(Step step, NonLinearEvolution evolution, RealMatrix covariance) {
            return MatrixUtils.createRealVector(new double[] {step.sample().voltageV() - modelledV});
        }
    }

    HipparchusEkf(CellModel cell, double soc) {
        this.cell = cell;
        circuit = requireNonNull(cell.circuit());
        probe = new CircuitProbe(cell, circuit);
        filter = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-15, 1e-15),
                new Model(),
                new ProcessEstimate(
                        0,
                        MatrixUtils.createRealVector(new double[] {soc, 0, 0}),
                        diagonal(0.04, PAIR_VARIANCE, PAIR_VARIANCE)));
    }

    @Override
    public void update(Measurement measurement) {
        filter.estimationStep(new Step(measurement));
    }

    @Override
    public double estimate(State state) {
        return filter.getCorrected().getState().getEntry(0);
    }

    private static RealMatrix diagonal(double... values) {
        return MatrixUtils.createRealDiagonalMatrix(values);
    }
}
