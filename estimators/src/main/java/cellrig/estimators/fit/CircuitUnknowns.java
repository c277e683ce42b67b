package cellrig.estimators.fit;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Which unknown stands for which value of a circuit's tables, and what is believed of them before any data. Each value
 * but the OCV's is that of a usual cell times a factor, exp(reach tanh(unknown / reach)), which no data can push past
 * its bounds. After the tables comes the drift of each recording's charge counter.
 */
final class CircuitUnknowns {
    static final Axis TABLE_SOC = new Axis(0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 0.9, 1);
    static final double HYSTERESIS_SPAN = 0.2;

    private static final Axis ANY_SOC = new Axis(0);
    private static final double OCV_KNOT_SPACING_K = 20;
    /** At a slow charge's small current, a cycler may miscount by this C-rate. Discharges define the scale of SOC. */
    private static final double USUAL_DRIFT_PER_H = 3e-3;

    private final List<PairSpec> pairs;
    private final double capacityAh;

    private final OcvUnknowns ocv;
    private final TableUnknowns hysteresis;
    private final TableUnknowns ohmic;
    private final List<TableUnknowns> resistances = new ArrayList<>();
    private final Map<Integer, TableUnknowns> knees = new TreeMap<>();
    private final Map<Integer, TableUnknowns> lags = new TreeMap<>();
    private final Map<TableUnknowns, Prior> priors = new LinkedHashMap<>();
    private final int firstDrift;
    private final double[] usual;
    private final double[] reach;

    /** An RC pair to fit. */
    record PairSpec(double tauS, boolean hasKnee, boolean hasLag) {}

    CircuitUnknowns(
            List<PairSpec> pairs, RecordingSummary summary, double capacityAh, Table roughOcvV, int recordings) {
        Axis temperatureC = summary.temperatureKnots();
        double stepOhm = summary.stepOhm();

        this.pairs = pairs;
        this.capacityAh = capacityAh;
        Axis fewC = thinned(temperatureC);
        ocv = new OcvUnknowns(fewC, roughOcvV);
        hysteresis = next(TABLE_SOC, fewC, Prior.hysteresis(ocv.sloping(), summary.showsHysteresis()));
        ohmic = next(TABLE_SOC, temperatureC, Prior.ohmic(stepOhm));
        for (int j = 0; j < pairs.size(); j++) {
            resistances.add(next(TABLE_SOC, temperatureC, Prior.pair(stepOhm, pairs.size(), ocv.sloping())));
            if (pairs.get(j).hasKnee()) {
                knees.put(j, next(ANY_SOC, temperatureC, Prior.knee(capacityAh, ocv.sloping())));
            }
            if (pairs.get(j).hasLag()) {
                lags.put(j, next(ANY_SOC, temperatureC, Prior.lag(pairs.get(j).tauS(), ocv.sloping())));
            }
        }
        firstDrift = end();
        usual = new double[firstDrift + recordings];
        reach = new double[usual.length];
        priors.forEach((slice, prior) -> {
            slice.fill(usual, (soc, celsius) -> prior.usualAt(celsius));
            slice.fill(reach, (soc, celsius) -> prior.reach());
        });
    }

    /** A usual cell with the rough OCV. */
    double[] start() {
        double[] unknowns = new double[usual.length];
        ocv.start(unknowns);
        return unknowns;
    }

    Circuit circuit(double[] unknowns) {
        double[] values = values(unknowns);
        Function<@Nullable TableUnknowns, Table> table = slice -> slice == null ? Table.ZERO : slice.table(values);
        List<RcPair> fitted = IntStream.range(0, pairs.size())
                .mapToObj(j -> new RcPair(
                        pairs.get(j).tauS(),
                        table.apply(resistances.get(j)),
                        table.apply(knees.get(j)),
                        table.apply(lags.get(j))))
                .toList();
        return new Circuit(
                ocv.knots().table(values),
                hysteresis.table(values),
                HYSTERESIS_SPAN,
                ohmic.table(values),
                fitted,
                Table.ZERO,
                0);
    }

    /** A sample's state of charge, less its counter's drift. */
    double soc(FitSample sample, double[] unknowns) {
        return sample.soc() + sample.slowHours() * USUAL_DRIFT_PER_H * unknowns[firstDrift + sample.recording()];
    }

    /** dV/d(values) at a sample, where the probe has just evaluated the circuit at {@code soc}. */
    void differentiate(CircuitProbe probe, FitSample sample, double soc, JacobianRow row) {
        double celsius = sample.temperatureC();
        ocv.knots().differentiateRunningOn(probe.surfaceSoc(), celsius, 1, row.clear());
        hysteresis.differentiate(soc, celsius, sample.hysteresis(), row);
        ohmic.differentiate(soc, celsius, sample.currentA(), row);
        for (int j = 0; j < pairs.size(); j++) {
            double pairA = sample.pairA()[j];
            resistances.get(j).differentiate(soc, celsius, probe.effectiveA(j), row);
            TableUnknowns knee = knees.get(j);
            if (knee != null) {
                // d(k asinh(x/k))/dk = asinh(x/k) - (x/k) / √(1 + (x/k)²)
                double ratio = pairA / probe.kneeA(j);
                double byKnee = probe.effectiveA(j) / probe.kneeA(j) - ratio / Math.sqrt(1 + ratio * ratio);
                knee.differentiate(0, celsius, probe.resistanceOhm(j) * byKnee, row);
            }
            TableUnknowns lag = lags.get(j);
            if (lag != null) {
                lag.differentiate(0, celsius, probe.ocvSlope() * pairA / (3600 * capacityAh), row);
            }
        }
        row.add(firstDrift + sample.recording(), probe.bySoc() * sample.slowHours() * USUAL_DRIFT_PER_H);
    }

    /** The chain rule: turns a vector of derivatives by the values into one by the unknowns, in place. */
    Consumer<double[]> chain(double[] unknowns) {
        double[] byUnknown = values(unknowns);
        int from = ocv.knots().end();
        for (int i = from; i < firstDrift; i++) {
            byUnknown[i] *= 1 - Numerics.square(StrictMath.tanh(unknowns[i] / reach[i]));
        }
        return ocv.chain(unknowns).andThen(vector -> {
            for (int i = from; i < firstDrift; i++) {
                vector[i] *= byUnknown[i];
            }
        });
    }

    /** They decide wherever the data do not. */
    List<Belief> beliefs() {
        List<Belief> rows = new ArrayList<>(ocv.beliefs());
        priors.forEach((slice, prior) -> rows.addAll(prior.beliefs(slice)));
        IntStream.range(firstDrift, usual.length).forEach(i -> rows.add(Belief.yielding(new JacobianRow().add(i, 1))));
        return rows;
    }

    private double[] values(double[] unknowns) {
        double[] values = new double[firstDrift];
        ocv.toValues(unknowns, values);
        for (int i = ocv.knots().end(); i < firstDrift; i++) {
            values[i] = usual[i] * StrictMath.exp(reach[i] * StrictMath.tanh(unknowns[i] / reach[i]));
        }
        return values;
    }

    private TableUnknowns next(Axis soc, Axis temperatureC, Prior prior) {
        TableUnknowns slice = new TableUnknowns(end(), soc, temperatureC);
        priors.put(slice, prior);
        return slice;
    }

    private int end() {
        return priors.keySet().stream()
                .mapToInt(TableUnknowns::end)
                .max()
                .orElse(ocv.knots().end());
    }

    /** Some of the knots, for what changes little with temperature. */
    private static Axis thinned(Axis temperatureC) {
        int last = temperatureC.size() - 1;
        long intervals =
                Math.min(last, Math.round((temperatureC.knot(last) - temperatureC.knot(0)) / OCV_KNOT_SPACING_K));
        return intervals == 0
                ? new Axis(temperatureC.knot(last / 2))
                : new Axis(LongStream.rangeClosed(0, intervals)
                        .mapToDouble(i -> temperatureC.knot((int) Math.round((double) i * last / intervals)))
                        .toArray());
    }
}
