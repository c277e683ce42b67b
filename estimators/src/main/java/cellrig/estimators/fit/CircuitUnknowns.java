package cellrig.estimators.fit;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which unknown is which table's value, for one shape of circuit, and what is believed of them before any data. */
final class CircuitUnknowns {
    /** Closest at the ends, where the curve bends most. */
    private static final Axis OCV_SOC = new Axis(Stream.of(
                    DoubleStream.of(0, 0.01, 0.02, 0.035),
                    IntStream.rangeClosed(2, 38).mapToDouble(i -> i / 40.0),
                    DoubleStream.of(0.965, 0.98, 0.99, 0.995, 1))
            .flatMapToDouble(knots -> knots)
            .toArray());

    static final Axis TABLE_SOC = new Axis(0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1);

    private static final Axis ANY_SOC = new Axis(0);
    /** The voltage error that is traded for one unit of roughness in a table's logarithm. */
    private static final double SMOOTHING_V = 2e-4;

    private static final double USUAL_V_PER_C_RATE = 0.008;
    private static final double USUAL_KNEE_C_RATE = 2;
    private static final double USUAL_LAG_S = 15;

    private final List<PairSpec> pairs;
    private final double hysteresisV;
    private final double hysteresisSpan;
    private final double capacityAh;
    private final TableUnknowns ocv;
    private final TableUnknowns hysteresis;
    private final TableUnknowns ohmic;
    private final List<TableUnknowns> resistances = new ArrayList<>();
    private final Map<Integer, TableUnknowns> knees = new TreeMap<>();
    private final Map<Integer, TableUnknowns> lags = new TreeMap<>();
    private int size;

    /** An RC pair to fit. */
    record PairSpec(double tauS, boolean hasKnee, boolean hasLag) {}

    CircuitUnknowns(
            List<PairSpec> pairs, double hysteresisV, double hysteresisSpan, Axis temperatureC, double capacityAh) {
        this.pairs = pairs;
        this.hysteresisV = hysteresisV;
        this.hysteresisSpan = hysteresisSpan;
        this.capacityAh = capacityAh;
        ocv = new TableUnknowns(0, OCV_SOC, temperatureC, false);
        size = ocv.end();
        hysteresis = next(TABLE_SOC, temperatureC);
        ohmic = next(TABLE_SOC, temperatureC);
        for (int j = 0; j < pairs.size(); j++) {
            resistances.add(next(TABLE_SOC, temperatureC));
            if (pairs.get(j).hasKnee()) {
                knees.put(j, next(ANY_SOC, temperatureC));
            }
            if (pairs.get(j).hasLag()) {
                lags.put(j, next(ANY_SOC, temperatureC));
            }
        }
    }

    TableUnknowns ocv() {
        return ocv;
    }

    /** The values of a usual cell, with the given OCV. */
    double[] prior(DoubleBinaryOperator ocvV) {
        double[] unknowns = new double[size];
        ocv.fill(unknowns, ocvV);
        hysteresis.fill(unknowns, (soc, celsius) -> hysteresisV);
        ohmic.fill(unknowns, (soc, celsius) -> USUAL_V_PER_C_RATE / capacityAh);
        resistances.forEach(slice -> slice.fill(unknowns, (soc, celsius) -> USUAL_V_PER_C_RATE / capacityAh));
        knees.values().forEach(slice -> slice.fill(unknowns, (soc, celsius) -> USUAL_KNEE_C_RATE * capacityAh));
        lags.values().forEach(slice -> slice.fill(unknowns, (soc, celsius) -> USUAL_LAG_S));
        return unknowns;
    }

    Circuit circuit(double[] unknowns) {
        Function<@Nullable TableUnknowns, Table> table = slice -> slice == null ? Table.ZERO : slice.table(unknowns);
        List<RcPair> fitted = IntStream.range(0, pairs.size())
                .mapToObj(j -> new RcPair(
                        pairs.get(j).tauS(),
                        table.apply(resistances.get(j)),
                        table.apply(knees.get(j)),
                        table.apply(lags.get(j))))
                .toList();
        return new Circuit(
                ocv.table(unknowns),
                hysteresis.table(unknowns),
                hysteresisSpan,
                ohmic.table(unknowns),
                fitted,
                Table.ZERO,
                0);
    }

    /** dV/d(unknowns) at a sample, where the probe has just evaluated this circuit. */
    void differentiate(Circuit circuit, CircuitProbe probe, FitSample sample, JacobianRow row) {
        double celsius = sample.temperatureC();
        ocv.differentiate(circuit.ocvV(), probe.surfaceSoc(), celsius, 1, row.clear());
        hysteresis.differentiate(circuit.hysteresisV(), sample.soc(), celsius, sample.hysteresis(), row);
        ohmic.differentiate(circuit.ohmicOhm(), sample.soc(), celsius, sample.currentA(), row);
        for (int j = 0; j < pairs.size(); j++) {
            RcPair pair = circuit.pairs().get(j);
            double pairA = sample.pairA()[j];
            resistances.get(j).differentiate(pair.resistanceOhm(), sample.soc(), celsius, probe.effectiveA(j), row);
            TableUnknowns knee = knees.get(j);
            if (knee != null) {
                // d(k asinh(x/k))/dk = asinh(x/k) - (x/k) / √(1 + (x/k)²)
                double ratio = pairA / probe.kneeA(j);
                knee.differentiate(
                        pair.kneeA(),
                        0,
                        celsius,
                        probe.resistanceOhm(j)
                                * (probe.effectiveA(j) / probe.kneeA(j) - ratio / Math.sqrt(1 + ratio * ratio)),
                        row);
            }
            TableUnknowns lag = lags.get(j);
            if (lag != null) {
                lag.differentiate(pair.surfaceLagS(), 0, celsius, probe.ocvSlope() * pairA / (3600 * capacityAh), row);
            }
        }
    }

    /**
     * Rows, in volts, that the fit keeps small along with its errors. They keep the tables smooth, prefer one shape
     * over SOC at all temperatures, and decide the values where there is no data.
     */
    List<JacobianRow> smoothness() {
        List<JacobianRow> rows = new ArrayList<>(ocv.derivatives(2, 0, 1e-5));
        rows.addAll(ocv.derivatives(0, 1, 0.02));
        rows.addAll(ocv.derivatives(1, 1, 0.00125));
        // In a discharge from full, h is a function of SOC, and a free table would stand in for the OCV's shape.
        // So it is held near what a slow charge and discharge show.
        rows.addAll(hysteresis.derivatives(0, 0, 10 * SMOOTHING_V));
        rows.addAll(hysteresis.derivatives(1, 0, 5 * SMOOTHING_V));
        rows.addAll(hysteresis.derivatives(0, 1, 3 * SMOOTHING_V));
        for (TableUnknowns slice :
                Stream.concat(Stream.of(ohmic), resistances.stream()).toList()) {
            rows.addAll(slice.derivatives(0, 0, 0.03 * SMOOTHING_V));
            rows.addAll(slice.derivatives(1, 0, 0.03 * SMOOTHING_V));
            rows.addAll(slice.derivatives(2, 0, 0.1 * SMOOTHING_V));
            rows.addAll(slice.derivatives(0, 1, 0.2 * SMOOTHING_V));
            rows.addAll(slice.derivatives(0, 2, 2 * SMOOTHING_V));
            rows.addAll(slice.derivatives(1, 1, 0.3 * SMOOTHING_V));
        }
        for (TableUnknowns slice :
                Stream.concat(knees.values().stream(), lags.values().stream()).toList()) {
            rows.addAll(slice.derivatives(0, 0, 0.1 * SMOOTHING_V));
            rows.addAll(slice.derivatives(0, 1, 0.6 * SMOOTHING_V));
            rows.addAll(slice.derivatives(0, 2, 6 * SMOOTHING_V));
        }
        return rows;
    }

    private TableUnknowns next(Axis soc, Axis temperatureC) {
        TableUnknowns slice = new TableUnknowns(size, soc, temperatureC, true);
        size = slice.end();
        return slice;
    }
}
