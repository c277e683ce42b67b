package cellrig.estimators.fit;

import cellrig.estimators.model.Table;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A polynomial in the state of charge that stands in for the OCV table, as the papers use. The constant comes first. */
public record OcvPolynomial(List<Double> coefficients, double rmseV) {
    private static final int POINTS = 201;

    /** The least-squares fit, by QR, to the table at one temperature, between two states of charge. */
    public static OcvPolynomial fit(Table ocvV, double celsius, double lowestSoc, double highestSoc, int order) {
        DMatrixRMaj powers = new DMatrixRMaj(POINTS, order + 1);
        DMatrixRMaj volts = new DMatrixRMaj(POINTS, 1);
        for (int row = 0; row < POINTS; row++) {
            double soc = lowestSoc + (highestSoc - lowestSoc) * row / (POINTS - 1);
            volts.set(row, ocvV.at(soc, celsius));
            for (int power = 0; power <= order; power++) {
                powers.set(row, power, StrictMath.pow(soc, power));
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(order + 1, 1);
        CommonOps_DDRM.solve(powers, volts, solution);
        CommonOps_DDRM.multAdd(-1, powers, solution, volts);
        return new OcvPolynomial(
                Arrays.stream(solution.data).boxed().toList(), Math.sqrt(CommonOps_DDRM.dot(volts, volts) / POINTS));
    }
}
