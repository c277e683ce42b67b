package cellrig.estimators.fit;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Fits all of a circuit's tables at once, by Levenberg-Marquardt on the normal equations. A library's dense Jacobian
 * would hold 30,000 rows of a thousand columns, of which each row uses about fifty.
 *
 * <p>It minimises the sum of n ln(mean loss) over the recordings, plus the beliefs' loss. So the better the circuit
 * can explain a recording, the more that counts. A model's errors persist for minutes, so n is far below the number of rows.
 */
final class TableFit {
    private static final int POOLED_ITERATIONS = 8;
    private static final int MOST_ITERATIONS = 30;
    private static final int MOST_TRIES = 8;
    private static final double ENOUGH_PROGRESS = 5e-4;
    /** Independent errors in one recording. Further recordings repeat much of them. */
    private static final double OBSERVATIONS = 2000;

    /** A row's expected error has a part at rest, a share of its overpotential, and a doubt of its SOC. */
    private static final double RESTING_V = 0.008;

    private static final double LOAD_SHARE = 0.03;
    private static final double SOC_DOUBT = 0.002;
    /** Errors beyond so many of those count by their size, not their square. */
    private static final double OUTLIER = 1.5;

    /** However well one recording is explained, it does not silence the others. */
    private static final double LEAST_LOSS = 0.5;
    /** The unknowns are logarithms, and a longer step leaves the linearisation behind. */
    private static final double LONGEST_STEP = 1.5;

    /** Each fold holds every fourth stretch of each recording. Summed in order, they give the same on any cores. */
    private static final int FOLDS = 4;

    private static final double STRETCH_SOC = 0.125;

    private final CircuitUnknowns tables;
    private final CellModel cell;
    private final List<Fold> folds;
    private final List<Belief> beliefs;
    private final double observations;
    /** Each recording's share of them. */
    private final double[] weights;

    private double[] unknowns;
    private double damping = 1;
    private boolean pooled = true;

    /** A sample as a circuit that was fitted without its stretch of the recording models it. */
    record HeldOut(FitSample sample, double errorV, double overpotentialV) {}

    private record Equations(DMatrixRMaj matrix, DMatrixRMaj gradient) {
        Equations(int size) {
            this(new DMatrixRMaj(size, size), new DMatrixRMaj(size, 1));
        }
    }

    /** Some of the samples, and their normal equations at the last linearisation. */
    private final class Fold {
        private final List<FitSample> samples;
        private final double[] expectedV;
        private final Equations sums = new Equations(unknowns.length);

        Fold(List<FitSample> samples) {
            this.samples = samples;
            expectedV = new double[samples.size()];
        }

        void expect(Circuit circuit) {
            CircuitProbe probe = new CircuitProbe(cell, circuit);
            Arrays.setAll(expectedV, i -> expectedV(probe, errorV(probe, samples.get(i), unknowns)));
        }

        void linearise(Circuit circuit, double[] losses) {
            sums.matrix().zero();
            sums.gradient().zero();
            CircuitProbe probe = new CircuitProbe(cell, circuit);
            JacobianRow row = new JacobianRow();
            for (int i = 0; i < expectedV.length; i++) {
                FitSample sample = samples.get(i);
                double errorV = errorV(probe, sample, unknowns);
                tables.differentiate(probe, sample, tables.soc(sample, unknowns), row);
                double weight = observations * sample.weight() * say(errorV, expectedV[i]) / losses[sample.recording()];
                row.accumulate(weight, errorV, sums.matrix(), sums.gradient());
            }
        }

        /** The weighted sum for each recording. */
        double[] losses(Circuit circuit, double[] trial) {
            CircuitProbe probe = new CircuitProbe(cell, circuit);
            double[] losses = new double[weights.length];
            for (int i = 0; i < expectedV.length; i++) {
                FitSample sample = samples.get(i);
                losses[sample.recording()] +=
                        sample.weight() * RobustLoss.of(errorV(probe, sample, trial) / expectedV[i], OUTLIER);
            }
            return losses;
        }
    }

    TableFit(CircuitUnknowns tables, CellModel cell, List<FitSample> samples) {
        this.tables = tables;
        this.cell = cell;
        beliefs = tables.beliefs();
        unknowns = tables.start();
        weights = new double
                [1 + samples.stream().mapToInt(FitSample::recording).max().orElseThrow()];
        samples.forEach(one -> weights[one.recording()] += one.weight());
        observations = OBSERVATIONS * Math.sqrt(weights.length);
        folds = IntStream.range(0, FOLDS)
                .mapToObj(fold -> new Fold(samples.stream()
                        .filter(one -> (one.recording() + (int) (one.soc() / STRETCH_SOC + 0.5)) % FOLDS == fold)
                        .toList()))
                .toList();
    }

    Circuit solve() {
        // Weighed apart from the start, whichever recording was nearest to the first guess would outvote the rest.
        descend(POOLED_ITERATIONS);
        pooled = false;
        descend(MOST_ITERATIONS);
        return tables.circuit(unknowns);
    }

    private void descend(int iterations) {
        for (int iteration = 0, stalls = 0; iteration < iterations && stalls < 2; iteration++) {
            stalls = improve() < ENOUGH_PROGRESS * observations ? stalls + 1 : 0;
        }
    }

    /** Cross-validates the solution. One Gauss-Newton step without a fold stands for the fit without it. */
    List<HeldOut> heldOut() {
        linearise();
        List<HeldOut> errors = new ArrayList<>();
        for (Fold fold : folds) {
            double[] without = moved(
                    step(
                            equations(folds.stream()
                                    .filter(other -> !other.equals(fold))
                                    .toList()),
                            0),
                    1);
            CircuitProbe probe = new CircuitProbe(cell, tables.circuit(without));
            for (FitSample sample : fold.samples) {
                FitSample placed = sample.with(tables.soc(sample, unknowns), sample.weight() * observations);
                errors.add(new HeldOut(placed, placed.voltageV() - placed.modelledV(probe), probe.overpotentialV()));
            }
        }
        return errors;
    }

    /** The error to expect of a good circuit at the row that the probe has just evaluated. */
    static double expectedV(CircuitProbe probe, double errorV) {
        return Math.sqrt(RESTING_V * RESTING_V
                + Numerics.square(LOAD_SHARE * (probe.overpotentialV() + errorV))
                + Numerics.square(SOC_DOUBT * probe.ocvSlope()));
    }

    /** The weight of a row's squared error, per V². */
    static double say(double errorV, double expectedV) {
        return RobustLoss.weight(errorV / expectedV, OUTLIER) / (expectedV * expectedV);
    }

    /** Gives how far the cost fell. */
    private double improve() {
        double cost = linearise();
        Equations equations = equations(folds);
        for (int attempt = 0; attempt < MOST_TRIES; attempt++, damping *= 8) {
            double[] step = step(equations, damping);
            // The OCV's knots put kinks in the cost, where a shorter step in the same direction often succeeds.
            for (double length = 1; length > 0.2; length /= 2) {
                double[] trial = moved(step, length);
                double trialCost = cost(trial, losses(trial));
                if (trialCost < cost) {
                    unknowns = trial;
                    damping *= length == 1 ? 0.3 : 2;
                    return cost - trialCost;
                }
            }
        }
        return 0;
    }

    /** Gives the cost. */
    private double linearise() {
        Circuit circuit = tables.circuit(unknowns);
        folds.parallelStream().forEach(fold -> fold.expect(circuit));
        double[] losses = losses(unknowns);
        folds.parallelStream().forEach(fold -> fold.linearise(circuit, losses));
        return cost(unknowns, losses);
    }

    private double errorV(CircuitProbe probe, FitSample sample, double[] trial) {
        return sample.voltageV() - sample.modelledV(probe, tables.soc(sample, trial));
    }

    /** The mean for each recording, or over all of them while they are pooled. */
    private double[] losses(double[] trial) {
        Circuit circuit = tables.circuit(trial);
        List<double[]> parts =
                folds.parallelStream().map(fold -> fold.losses(circuit, trial)).toList();
        double all = parts.stream().flatMapToDouble(Arrays::stream).sum();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> LEAST_LOSS
                        + (pooled
                                ? all
                                : parts.stream().mapToDouble(part -> part[i]).sum() / (weights[i] + Double.MIN_NORMAL)))
                .toArray();
    }

    private double cost(double[] trial, double[] losses) {
        return observations
                        * IntStream.range(0, weights.length)
                                .mapToDouble(i -> weights[i] * Numerics.log(losses[i]))
                                .sum()
                + beliefs.stream().mapToDouble(belief -> belief.loss(trial)).sum();
    }

    /** In terms of the unknowns, with the beliefs. Only the matrix's lower triangle counts. */
    private Equations equations(List<Fold> some) {
        int size = unknowns.length;
        Equations all = new Equations(size);
        for (Fold fold : some) {
            CommonOps_DDRM.addEquals(all.matrix(), fold.sums.matrix());
            CommonOps_DDRM.addEquals(all.gradient(), fold.sums.gradient());
        }
        CommonOps_DDRM.symmLowerToFull(all.matrix());
        Consumer<double[]> chain = tables.chain(unknowns);
        chain.accept(all.gradient().data);
        double[] line = new double[size];
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < size; i++) {
                System.arraycopy(all.matrix().data, i * size, line, 0, size);
                chain.accept(line);
                System.arraycopy(line, 0, all.matrix().data, i * size, size);
            }
            CommonOps_DDRM.transpose(all.matrix());
        }
        beliefs.forEach(belief -> belief.accumulate(unknowns, all.matrix(), all.gradient()));
        CommonOps_DDRM.symmLowerToFull(all.matrix());
        return all;
    }

    private static double[] step(Equations equations, double damping) {
        DMatrixRMaj matrix = equations.matrix().copy();
        for (int i = 0; i < matrix.numRows; i++) {
            matrix.add(i, i, damping + 1e-6);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(matrix.numRows);
        DMatrixRMaj step = new DMatrixRMaj(matrix.numRows, 1);
        if (solver.setA(matrix)) {
            solver.solve(equations.gradient().copy(), step);
        }
        return step.data;
    }

    private double[] moved(double[] step, double length) {
        return IntStream.range(0, step.length)
                .mapToDouble(i -> unknowns[i] + Numerics.clamp(length * step[i], -LONGEST_STEP, LONGEST_STEP))
                .toArray();
    }
}
