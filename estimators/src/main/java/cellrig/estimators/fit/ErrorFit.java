package cellrig.estimators.fit;

import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import java.util.List;
import java.util.stream.IntStream;

/** Measures a circuit's own voltage error, as a part at rest by SOC and temperature and a share of the overpotential. */
final class ErrorFit {
    /** Another cell of the same type, or the same one on another day, differs by this much from what was fitted. */
    private static final double LEAST_ERROR_V = 0.003;

    /** Loads alone leave the OCV this uncertain, however well one of them predicts the next. */
    private static final double UNRESTED_ERROR_V = 0.01;

    private static final double LEAST_SHARE = 0.03;
    /** Where there is no data, the error is taken to be this, and what the OCV changes over a doubt of the SOC. */
    private static final double NO_DATA_ERROR_V = 0.05;

    private static final double NO_DATA_SOC = 0.02;
    /** In independent observations, as the weights of held-out samples are. */
    private static final double NO_DATA_WEIGHT = 0.3;
    /** An error says something of the temperatures this near it. */
    private static final double NEAR_K = 5;

    private static final int ROUNDS = 8;

    private ErrorFit() {}

    /** Expectation-maximisation for e ~ N(0, a(SOC, T)² + (b η)²). */
    static Circuit withError(Circuit circuit, List<TableFit.HeldOut> errors, boolean showsOcv) {
        TableUnknowns knots = new TableUnknowns(
                0, CircuitUnknowns.TABLE_SOC, circuit.ohmicOhm().temperatureC());
        Table restingV = Table.constant(0.01);
        double share = 0.05;
        JacobianRow row = new JacobianRow();
        for (int round = 0; round < ROUNDS; round++) {
            double[] squares = new double[knots.end()];
            double[] weights = new double[knots.end()];
            double[] seen = new double[knots.end()];
            double loadRatio = 0;
            double loadWeight = Double.MIN_NORMAL;
            for (TableFit.HeldOut one : errors) {
                FitSample sample = one.sample();
                double resting = Numerics.square(restingV.at(sample.soc(), sample.temperatureC()));
                double loaded = Numerics.square(share * one.overpotentialV());
                // Capped at five sigma, so that a stray row does not count for a whole region.
                double ratio = Math.min(25, Numerics.square(one.errorV()) / (resting + loaded));
                double restingPart = resting / (resting + loaded);
                knots.differentiate(sample.soc(), sample.temperatureC(), sample.weight(), row.clear());
                row.addTo(squares, restingPart * resting * ratio);
                row.addTo(weights, restingPart);
                row.addTo(seen, 1);
                loadRatio += sample.weight() * (1 - restingPart) * ratio;
                loadWeight += sample.weight() * (1 - restingPart);
            }
            share = Math.max(LEAST_SHARE, share * Math.sqrt(loadRatio / loadWeight));
            restingV = Table.of(knots.soc(), knots.temperatureC(), (soc, celsius) -> {
                double measuredV = Math.sqrt(
                        near(knots, squares, soc, celsius) / (near(knots, weights, soc, celsius) + Double.MIN_NORMAL));
                return blend(
                        Math.max(showsOcv ? LEAST_ERROR_V : UNRESTED_ERROR_V, measuredV),
                        near(knots, seen, soc, celsius),
                        noDataV(circuit.ocvV(), soc, celsius));
            });
        }
        return circuit.withError(restingV, share);
    }

    /** The sum over the temperatures near a knot. */
    private static double near(TableUnknowns knots, double[] sums, double soc, double celsius) {
        Table table = knots.table(sums);
        return IntStream.range(0, knots.temperatureC().size())
                .mapToDouble(knots.temperatureC()::knot)
                .map(other -> table.at(soc, other) * Numerics.decay(Numerics.square((other - celsius) / NEAR_K) / 2))
                .sum();
    }

    private static double noDataV(Table ocvV, double soc, double celsius) {
        return NO_DATA_ERROR_V + (ocvV.at(soc + NO_DATA_SOC, celsius) - ocvV.at(soc - NO_DATA_SOC, celsius)) / 2;
    }

    /** The fewer the data, the nearer to the error without any. A lack of data never lowers it. */
    private static double blend(double measuredV, double weight, double noDataV) {
        return measuredV * StrictMath.pow(Math.max(1, noDataV / measuredV), NO_DATA_WEIGHT / (weight + NO_DATA_WEIGHT));
    }
}
