package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.learn.Swarm;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix4;
import org.ejml.data.DMatrix4x4;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.fixed.CommonOps_DDF4;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the two time constants that serve a cell best. The current is filtered once with a grid of them. Then, in
 * each bin of SOC and temperature, any choice costs only a four-by-four regression of the overpotential.
 */
final class TimeConstants {
    private static final double[] GRID_S =
            IntStream.range(0, 41).mapToDouble(TimeConstants::seconds).toArray();
    /** A bin's regressors are 1, the current, and the filtered currents; the overpotential comes last. */
    private static final int FIRST_TAU = 2;

    private static final int TARGET = FIRST_TAU + GRID_S.length;
    /** Pairs closer than a factor of three could not be told apart. */
    private static final int LEAST_STEPS_APART = 5;

    private final Map<List<Long>, DMatrixRMaj> momentsByBin = new LinkedHashMap<>();

    TimeConstants(List<Recording> recordings, CellModel cell, Circuit detailed) {
        CircuitProbe probe = new CircuitProbe(cell, detailed);
        double[] rested = new double[detailed.pairs().size()];
        DMatrixRMaj column = new DMatrixRMaj(TARGET + 1, 1);
        for (FitSample sample : FitSample.draw(recordings, cell.capacityAh(), GRID_S, detailed.hysteresisSpan())) {
            column.data[0] = 1;
            column.data[1] = sample.currentA() / cell.capacityAh();
            for (int index = 0; index < GRID_S.length; index++) {
                column.data[FIRST_TAU + index] = sample.pairA()[index] / cell.capacityAh();
            }
            column.data[TARGET] = sample.voltageV()
                    - probe.voltage(sample.soc(), sample.temperatureC(), 0, rested, sample.hysteresis());
            // Where even the detailed circuit is lost, two pairs should not try.
            double weight = sample.weight()
                    / (1e-4 + Numerics.square(detailed.errorV().at(sample.soc(), sample.temperatureC())));
            DMatrixRMaj moments = momentsByBin.computeIfAbsent(
                    List.of(Math.round(10 * sample.soc()), Math.round(sample.temperatureC() / 5)),
                    bin -> new DMatrixRMaj(TARGET + 1, TARGET + 1));
            CommonOps_DDRM.multAddTransB(weight, column, column, moments);
        }
    }

    double[] byLeastSquares() {
        int[] best = IntStream.range(0, GRID_S.length)
                .boxed()
                .flatMap(fast -> IntStream.range(fast + LEAST_STEPS_APART, GRID_S.length)
                        .mapToObj(slow -> new int[] {fast, slow}))
                .min(Comparator.comparingDouble(indices -> residual(indices[0], indices[1])))
                .orElseThrow();
        return new double[] {GRID_S[best[0]], GRID_S[best[1]]};
    }

    /** The swarm moves between the grid's values too, where the residual is interpolated. */
    double[] by(Swarm swarm) {
        double top = GRID_S.length - 1.001;
        double[] indices = swarm.minimise(this::residual, new double[] {0, 0}, new double[] {top, top}, 1);
        return Arrays.stream(indices).sorted().map(TimeConstants::seconds).toArray();
    }

    private static double seconds(double index) {
        return 0.2 * StrictMath.pow(10, index / 10);
    }

    private double residual(double[] indices) {
        int fast = (int) indices[0];
        int slow = (int) indices[1];
        if (Math.abs(indices[1] - indices[0]) < LEAST_STEPS_APART) {
            return Double.POSITIVE_INFINITY;
        }
        double along = indices[1] - slow;
        IntToDoubleFunction at = index -> (1 - along) * residual(index, slow) + along * residual(index, slow + 1);
        return at.applyAsDouble(fast) + (indices[0] - fast) * (at.applyAsDouble(fast + 1) - at.applyAsDouble(fast));
    }

    private double residual(int fast, int slow) {
        int[] used = {0, 1, FIRST_TAU + fast, FIRST_TAU + slow};
        DMatrix4x4 normal = new DMatrix4x4();
        DMatrix4 right = new DMatrix4();
        DMatrix4 solution = new DMatrix4();
        double sum = 0;
        for (DMatrixRMaj moments : momentsByBin.values()) {
            for (int i = 0; i < used.length; i++) {
                right.set(i, 0, moments.get(used[i], TARGET));
                for (int j = 0; j < used.length; j++) {
                    normal.set(i, j, moments.get(used[i], used[j]) + (i == j ? 1e-5 * moments.get(0, 0) : 0));
                }
            }
            CommonOps_DDF4.invert(normal, normal);
            CommonOps_DDF4.mult(normal, right, solution);
            sum += moments.get(TARGET, TARGET) - CommonOps_DDF4.dot(right, solution);
        }
        return sum;
    }
}
