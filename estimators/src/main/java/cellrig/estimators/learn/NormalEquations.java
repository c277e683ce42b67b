package cellrig.estimators.learn;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.mult.MatrixMultProduct_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** JᵀJ / n and Jᵀr / n of a least-squares problem with dense rows. */
record NormalEquations(DMatrixRMaj matrix, DMatrixRMaj right) {
    private static final int ROWS_PER_BLOCK = 128;
    /** A fixed number of parts, summed in order, gives the same result on any number of cores. */
    private static final int PARTS = 8;

    interface Rows {
        /** Writes one row of J from {@code offset} on, and gives its residual. */
        double fill(int row, double[] into, int offset);
    }

    static NormalEquations of(int rowCount, int columns, Rows rows) {
        List<NormalEquations> parts = IntStream.range(0, PARTS)
                .parallel()
                .mapToObj(part -> sum(rowCount * part / PARTS, rowCount * (part + 1) / PARTS, columns, rows))
                .toList();
        NormalEquations all = new NormalEquations(new DMatrixRMaj(columns, columns), new DMatrixRMaj(columns, 1));
        for (NormalEquations part : parts) {
            CommonOps_DDRM.addEquals(all.matrix, 1.0 / rowCount, part.matrix);
            CommonOps_DDRM.addEquals(all.right, 1.0 / rowCount, part.right);
        }
        return all;
    }

    /** Solves (JᵀJ + penalty) x = Jᵀr + pull. Empty if rounding has left that matrix indefinite. */
    Optional<double[]> solve(DMatrixRMaj penalty, double[] pull) {
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(matrix.numRows);
        if (!solver.setA(CommonOps_DDRM.add(matrix, penalty, null))) {
            return Optional.empty();
        }
        DMatrixRMaj solution = new DMatrixRMaj(matrix.numRows, 1);
        solver.solve(CommonOps_DDRM.add(right, new DMatrixRMaj(pull), null), solution);
        return Optional.of(solution.data);
    }

    /** In blocks that stay in the cache. */
    private static NormalEquations sum(int from, int to, int columns, Rows rows) {
        NormalEquations sums = new NormalEquations(new DMatrixRMaj(columns, columns), new DMatrixRMaj(columns, 1));
        DMatrixRMaj block = new DMatrixRMaj(ROWS_PER_BLOCK, columns);
        DMatrixRMaj residuals = new DMatrixRMaj(ROWS_PER_BLOCK, 1);
        DMatrixRMaj product = new DMatrixRMaj(columns, columns);
        for (int first = from; first < to; first += ROWS_PER_BLOCK) {
            int count = Math.min(ROWS_PER_BLOCK, to - first);
            block.reshape(count, columns);
            residuals.reshape(count, 1);
            for (int row = 0; row < count; row++) {
                residuals.data[row] = rows.fill(first + row, block.data, row * columns);
            }
            MatrixMultProduct_DDRM.inner_reorder(block, product);
            CommonOps_DDRM.addEquals(sums.matrix, product);
            CommonOps_DDRM.multAddTransA(block, residuals, sums.right);
        }
        return sums;
    }
}
