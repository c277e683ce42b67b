package cellrig.estimators.fit;

import cellrig.estimators.learn.Swarm;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Identifies R0, R1 and R2 at each knot of a two-pair circuit with a particle swarm, from the rows round that knot. */
final class SwarmResistances {
    private static final int COUNT = 3;
    /** The search reaches this far, in natural logarithms, to each side of the circuit's mean resistance there. */
    private static final double REACH = 6;
    /** Where the rows say little, the circuit's own smooth value is kept. In observations per squared logarithm. */
    private static final double PRIOR_WEIGHT = 1;

    private SwarmResistances() {}

    static Circuit identify(Circuit start, CellModel cell, List<FitSample> samples, Swarm swarm) {
        List<Table> tables = List.of(
                start.ohmicOhm(),
                start.pairs().get(0).resistanceOhm(),
                start.pairs().get(1).resistanceOhm());
        TableUnknowns knots =
                new TableUnknowns(0, start.ohmicOhm().soc(), start.ohmicOhm().temperatureC());
        double[][][] moments = moments(start, cell, samples, knots);
        double[][] ohms = new double[COUNT][knots.end()];
        int columns = knots.temperatureC().size();
        for (int knot = 0; knot < knots.end(); knot++) {
            int at = knot;
            double[] smooth = tables.stream()
                    .mapToDouble(table -> table.value(at / columns, at % columns))
                    .toArray();
            double centre = StrictMath.log(Arrays.stream(smooth).average().orElseThrow());
            double[] logs = swarm.minimise(
                    trial -> cost(trial, smooth, moments, at),
                    DoubleStream.generate(() -> centre - REACH).limit(COUNT).toArray(),
                    DoubleStream.generate(() -> centre + REACH / 2).limit(COUNT).toArray(),
                    knot);
            IntStream.range(0, COUNT).forEach(i -> ohms[i][at] = StrictMath.exp(logs[i]));
        }
        List<RcPair> pairs = IntStream.range(0, 2)
                .mapToObj(j -> RcPair.plain(start.pairs().get(j).tauS(), knots.table(ohms[1 + j])))
                .toList();
        return new Circuit(
                start.ocvV(),
                start.hysteresisV(),
                start.hysteresisSpan(),
                knots.table(ohms[0]),
                pairs,
                start.errorV(),
                start.errorShare());
    }

    /** Σ w u uᵀ at each knot, where u is the three resistors' currents and then the voltage error. */
    private static double[][][] moments(Circuit circuit, CellModel cell, List<FitSample> samples, TableUnknowns knots) {
        double[][][] moments = new double[COUNT + 1][COUNT + 1][knots.end()];
        CircuitProbe probe = new CircuitProbe(cell, circuit);
        JacobianRow row = new JacobianRow();
        for (FitSample sample : samples) {
            double[] u = {
                sample.currentA(), sample.pairA()[0], sample.pairA()[1], sample.voltageV() - sample.modelledV(probe)
            };
            double expectedV = TableFit.expectedV(probe, u[COUNT]);
            knots.differentiate(
                    sample.soc(),
                    sample.temperatureC(),
                    sample.weight() * TableFit.say(u[COUNT], expectedV),
                    row.clear());
            for (int a = 0; a <= COUNT; a++) {
                for (int b = 0; b <= COUNT; b++) {
                    row.addTo(moments[a][b], u[a] * u[b]);
                }
            }
        }
        return moments;
    }

    /** The weighted square error of the rows round a knot, were its resistances these. */
    private static double cost(double[] logs, double[] smooth, double[][][] moments, int knot) {
        double[] change = {0, 0, 0, 1};
        double cost = 0;
        for (int i = 0; i < COUNT; i++) {
            change[i] = smooth[i] - StrictMath.exp(logs[i]);
            cost += PRIOR_WEIGHT * Numerics.square(logs[i] - Numerics.log(smooth[i]));
        }
        for (int a = 0; a <= COUNT; a++) {
            for (int b = 0; b <= COUNT; b++) {
                cost += change[a] * moments[a][b][knot] * change[b];
            }
        }
        return cost;
    }
}
