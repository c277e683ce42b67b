package cellrig.estimators.fit;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import java.util.List;
import java.util.stream.IntStream;

/** Measures a circuit's own voltage error, as a part at rest by SOC and temperature and a share of the overpotential. */
final class ErrorFit {
    /** Another cell of the same type, or the same one on another day, differs by this much from what was fitted. */
    private static final double LEAST_ERROR_V = 0.003;

    private static final double LEAST_SHARE = 0.02;
    /** Where there is no data, the error is taken to be this. */
    private static final double NO_DATA_ERROR_V = 0.05;

    private static final double NO_DATA_WEIGHT = 2e-5;
    private static final int ROUNDS = 8;

    private ErrorFit() {}

    /** Expectation-maximisation for e ~ N(0, a(SOC, T)² + (b η)²). */
    static Circuit withError(Circuit circuit, CellModel cell, List<FitSample> samples) {
        TableUnknowns knots = new TableUnknowns(
                0, CircuitUnknowns.TABLE_SOC, circuit.ohmicOhm().temperatureC(), false);
        CircuitProbe probe = new CircuitProbe(cell, circuit);
        Table restingV = Table.constant(0.01);
        double share = 0.05;
        JacobianRow row = new JacobianRow();
        for (int round = 0; round < ROUNDS; round++) {
            double[] squares = new double[knots.end()];
            double[] weights = new double[knots.end()];
            double loadRatio = 0;
            double loadWeight = Double.MIN_NORMAL;
            for (FitSample sample : samples) {
                double errorV = sample.voltageV() - sample.modelledV(probe);
                double resting = Numerics.square(restingV.at(sample.soc(), sample.temperatureC()));
                double loaded = Numerics.square(share * probe.overpotentialV());
                // Capped at five sigma, so that a stray row does not count for a whole region.
                double ratio = Math.min(25, errorV * errorV / (resting + loaded));
                double restingPart = resting / (resting + loaded);
                knots.differentiate(
                        restingV,
                        Numerics.clamp(sample.soc(), 0, 1),
                        sample.temperatureC(),
                        sample.weight() * restingPart,
                        row.clear());
                row.addTo(squares, resting * ratio);
                row.addTo(weights, 1);
                loadRatio += sample.weight() * (1 - restingPart) * ratio;
                loadWeight += sample.weight() * (1 - restingPart);
            }
            share = Math.max(LEAST_SHARE, share * Math.sqrt(loadRatio / loadWeight));
            restingV = knots.table(IntStream.range(0, squares.length)
                    .mapToDouble(i -> Math.max(
                            LEAST_ERROR_V,
                            Math.sqrt((squares[i] + NO_DATA_WEIGHT * Numerics.square(NO_DATA_ERROR_V))
                                    / (weights[i] + NO_DATA_WEIGHT))))
                    .toArray());
        }
        return circuit.withError(restingV, share);
    }
}
