package cellrig.estimators.fit;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Fits all of a circuit's tables at once, by Levenberg-Marquardt on the normal equations. A library's dense Jacobian
 * would hold 80,000 rows of a thousand columns, of which each row uses about forty.
 */
final class TableFit {
    private static final int MOST_ITERATIONS = 40;
    private static final int MOST_TRIES = 10;
    private static final int MOST_ROUNDS = 4;
    private static final double ENOUGH_PROGRESS = 1e-3;
    /** Errors beyond this count by their size, not their square, so that a few steep ends cannot bend the rest. */
    private static final double OUTLIER_V = 0.02;

    private static final double LEAST_OCV_SLOPE_V = 0.01;
    private static final double MONOTONY_WEIGHT = 1e-5;
    /** A fixed number of parts, summed in order, gives the same result on any number of cores. */
    private static final int PARTS = 4;

    private final CircuitUnknowns tables;
    private final CellModel cell;
    private final List<FitSample> samples;
    private final List<JacobianRow> smoothness;
    private final List<JacobianRow> ocvSlopes;
    private final double[] prior;
    private double[] unknowns;
    private double damping = 1e-6;

    private record NormalEquations(DMatrixRMaj matrix, DMatrixRMaj gradient) {}

    TableFit(CircuitUnknowns tables, CellModel cell, List<FitSample> samples, DoubleBinaryOperator startingOcvV) {
        this.tables = tables;
        this.cell = cell;
        this.samples = samples;
        smoothness = tables.smoothness();
        ocvSlopes = tables.ocv().derivatives(1, 0, 1);
        prior = tables.prior((soc, celsius) -> 0);
        unknowns = tables.prior(startingOcvV);
    }

    Circuit solve() {
        double cost = cost(unknowns);
        for (int iteration = 0, stalls = 0; iteration < MOST_ITERATIONS && stalls < 2; iteration++) {
            double before = cost;
            cost = improve(cost);

            stalls = before - cost < ENOUGH_PROGRESS * before ? stalls + 1 : 0;
        }
        makeOcvRise();
        return tables.circuit(unknowns);
    }

    private double improve(double cost) {
        NormalEquations equations = linearise();
        for (int attempt = 0; attempt < MOST_TRIES; attempt++, damping *= 4) {
            double[] step = solveDamped(equations);
            // The OCV's knots put kinks in the cost, where a shorter step in the same direction often succeeds.
            for (double length = 1; length > 0.2; length /= 2) {
                double[] trial = new double[step.length];
                for (int i = 0; i < trial.length; i++) {
                    trial[i] = unknowns[i] + length * step[i];
                }
                double trialCost = cost(trial);
                if (trialCost < cost) {
                    unknowns = trial;
                    damping = length == 1 ? damping / 4 : damping;
                    return trialCost;
                }
            }
        }
        return cost;
    }

    /** A step can flatten the OCV where it was rising, so it is solved again with those slopes held up. */
    private double[] solveDamped(NormalEquations equations) {
        double[] step = new double[unknowns.length];
        List<JacobianRow> held = flatAfter(step);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            step = solveHolding(equations, held);
            List<JacobianRow> flat = flatAfter(step);
            if (held.containsAll(flat)) {
                break;
            }
            // Only the first round may let a slope go, or two sets could take turns for ever.
            held = round == 0
                    ? flat
                    : Stream.concat(held.stream(), flat.stream()).distinct().toList();
        }
        return step;
    }

    private List<JacobianRow> flatAfter(double[] step) {
        return ocvSlopes.stream()
                .filter(row -> row.dot(unknowns) + row.dot(step) < LEAST_OCV_SLOPE_V)
                .toList();
    }

    private double[] solveHolding(NormalEquations equations, List<JacobianRow> held) {
        DMatrixRMaj matrix = equations.matrix().copy();
        DMatrixRMaj gradient = equations.gradient().copy();
        held.forEach(row -> row.accumulate(MONOTONY_WEIGHT, LEAST_OCV_SLOPE_V - row.dot(unknowns), matrix, gradient));
        for (int i = 0; i < unknowns.length; i++) {
            // The voltage is linear in the OCV's knots, so they need far less damping than the logarithms.
            matrix.add(i, i, i < tables.ocv().end() ? 1e-12 + 1e-2 * damping : damping);
        }
        CommonOps_DDRM.symmLowerToFull(matrix);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(unknowns.length);
        DMatrixRMaj step = new DMatrixRMaj(unknowns.length, 1);
        if (solver.setA(matrix)) {
            solver.solve(gradient, step);
        }
        return step.data;
    }

    private NormalEquations linearise() {
        Circuit circuit = tables.circuit(unknowns);
        List<NormalEquations> parts = IntStream.range(0, PARTS)
                .parallel()
                .mapToObj(part -> linearise(circuit, part(part)))
                .toList();
        DMatrixRMaj matrix = parts.get(0).matrix();
        DMatrixRMaj gradient = parts.get(0).gradient();
        for (NormalEquations part : parts.subList(1, PARTS)) {
            CommonOps_DDRM.addEquals(matrix, part.matrix());
            CommonOps_DDRM.addEquals(gradient, part.gradient());
        }
        smoothness.forEach(row -> row.accumulate(1, row.dot(prior) - row.dot(unknowns), matrix, gradient));
        return new NormalEquations(matrix, gradient);
    }

    private NormalEquations linearise(Circuit circuit, List<FitSample> some) {
        NormalEquations sums = new NormalEquations(
                new DMatrixRMaj(unknowns.length, unknowns.length), new DMatrixRMaj(unknowns.length, 1));
        CircuitProbe probe = new CircuitProbe(cell, circuit);
        JacobianRow row = new JacobianRow();
        for (FitSample sample : some) {
            double errorV = sample.voltageV() - sample.modelledV(probe);
            tables.differentiate(circuit, probe, sample, row);
            row.accumulate(sample.weight() / pseudoHuberFactor(errorV), errorV, sums.matrix(), sums.gradient());
        }
        return sums;
    }

    private double cost(double[] trial) {
        Circuit circuit = tables.circuit(trial);
        double[] parts = IntStream.range(0, PARTS)
                .parallel()
                .mapToDouble(part -> {
                    CircuitProbe probe = new CircuitProbe(cell, circuit);
                    // The pseudo-Huber loss: 2 δ² (√(1 + (e/δ)²) - 1)
                    return part(part).stream()
                            .mapToDouble(sample -> sample.weight()
                                    * 2
                                    * OUTLIER_V
                                    * OUTLIER_V
                                    * (pseudoHuberFactor(sample.voltageV() - sample.modelledV(probe)) - 1))
                            .sum();
                })
                .toArray();
        return Arrays.stream(parts).sum()
                + smoothness.stream()
                        .mapToDouble(row -> Numerics.square(row.dot(trial) - row.dot(prior)))
                        .sum()
                + MONOTONY_WEIGHT
                        * ocvSlopes.stream()
                                .mapToDouble(row -> Numerics.square(Math.min(0, row.dot(trial) - LEAST_OCV_SLOPE_V)))
                                .sum();
    }

    static double pseudoHuberFactor(double errorV) {
        return Math.sqrt(1 + Numerics.square(errorV / OUTLIER_V));
    }

    private List<FitSample> part(int part) {
        return samples.subList(samples.size() * part / PARTS, samples.size() * (part + 1) / PARTS);
    }

    /** The penalty leaves small dips. The mean of a rising bound from below and one from above has none. */
    private void makeOcvRise() {
        TableUnknowns ocv = tables.ocv();
        int knots = ocv.soc().size();
        for (int column = 0; column < ocv.temperatureC().size(); column++) {
            int at = column;
            double[] above = IntStream.range(0, knots)
                    .mapToDouble(i -> unknowns[ocv.index(i, at)])
                    .toArray();
            double[] below = above.clone();
            for (int i = 1; i < knots; i++) {
                above[i] = Math.max(
                        above[i], above[i - 1] + LEAST_OCV_SLOPE_V * ocv.soc().width(i - 1));
                below[knots - 1 - i] = Math.min(
                        below[knots - 1 - i],
                        below[knots - i] - LEAST_OCV_SLOPE_V * ocv.soc().width(knots - 1 - i));
            }
            for (int i = 0; i < knots; i++) {
                unknowns[ocv.index(i, column)] = (above[i] + below[i]) / 2;
            }
        }
    }
}
