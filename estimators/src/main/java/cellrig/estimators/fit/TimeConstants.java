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
 * Finds the two time constants that serve a cell best. The current is filtered once with a ladder of them. Then, in
 * each patch of SOC and temperature, any choice costs only a four-by-four regression of the overpotential.
 */
final class TimeConstants {
    private static final double[] LADDER_S =
            IntStream.range(0, 41).mapToDouble(TimeConstants::seconds).toArray();
    /** A patch's regressors are 1, the current, and the rungs; the overpotential comes last. */
    private static final int FIRST_RUNG = 2;

    private static final int TARGET = FIRST_RUNG + LADDER_S.length;
    /** Pairs closer than a factor of three could not be told apart. */
    private static final int LEAST_RUNGS_APART = 5;

    private final Map<List<Long>, DMatrixRMaj> momentsByPatch = new LinkedHashMap<>();

    TimeConstants(List<Recording> recordings, CellModel cell, Circuit detailed) {
        CircuitProbe probe = new CircuitProbe(cell, detailed);
        double[] rested = new double[detailed.pairs().size()];
        DMatrixRMaj column = new DMatrixRMaj(TARGET + 1, 1);
        for (Point point : Point.sample(recordings, cell.capacityAh(), LADDER_S, detailed.hysteresisSpan())) {
            column.data[0] = 1;
            column.data[1] = point.currentA() / cell.capacityAh();
            for (int rung = 0; rung < LADDER_S.length; rung++) {
                column.data[FIRST_RUNG + rung] = point.pairA()[rung] / cell.capacityAh();
            }
            column.data[TARGET] =
                    point.voltageV() - probe.voltage(point.soc(), point.temperatureC(), 0, rested, point.hysteresis());
            // Where even the detailed circuit is lost, two pairs should not try.
            double weight =
                    point.weight() / (1e-4 + Numerics.square(detailed.errorV().at(point.soc(), point.temperatureC())));
            DMatrixRMaj moments = momentsByPatch.computeIfAbsent(
                    List.of(Math.round(10 * point.soc()), Math.round(point.temperatureC() / 5)),
                    patch -> new DMatrixRMaj(TARGET + 1, TARGET + 1));
            CommonOps_DDRM.multAddTransB(weight, column, column, moments);
        }
    }

    double[] byLeastSquares() {
        int[] best = IntStream.range(0, LADDER_S.length)
                .boxed()
                .flatMap(fast -> IntStream.range(fast + LEAST_RUNGS_APART, LADDER_S.length)
                        .mapToObj(slow -> new int[] {fast, slow}))
                .min(Comparator.comparingDouble(rungs -> residual(rungs[0], rungs[1])))
                .orElseThrow();
        return new double[] {LADDER_S[best[0]], LADDER_S[best[1]]};
    }

    /** The swarm moves between the rungs too, where the residual is interpolated. */
    double[] by(Swarm swarm) {
        double top = LADDER_S.length - 1.001;
        double[] rungs = swarm.minimise(this::residual, new double[] {0, 0}, new double[] {top, top}, 1);
        return Arrays.stream(rungs).sorted().map(TimeConstants::seconds).toArray();
    }

    private static double seconds(double rung) {
        return 0.2 * StrictMath.pow(10, rung / 10);
    }

    private double residual(double[] rungs) {
        int fast = (int) rungs[0];
        int slow = (int) rungs[1];
        if (Math.abs(rungs[1] - rungs[0]) < LEAST_RUNGS_APART) {
            return Double.POSITIVE_INFINITY;
        }
        double along = rungs[1] - slow;
        IntToDoubleFunction at = rung -> (1 - along) * residual(rung, slow) + along * residual(rung, slow + 1);
        return at.applyAsDouble(fast) + (rungs[0] - fast) * (at.applyAsDouble(fast + 1) - at.applyAsDouble(fast));
    }

    private double residual(int fast, int slow) {
        int[] used = {0, 1, FIRST_RUNG + fast, FIRST_RUNG + slow};
        DMatrix4x4 normal = new DMatrix4x4();
        DMatrix4 right = new DMatrix4();
        DMatrix4 solution = new DMatrix4();
        double sum = 0;
        for (DMatrixRMaj moments : momentsByPatch.values()) {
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
