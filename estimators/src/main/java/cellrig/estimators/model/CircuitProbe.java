package cellrig.estimators.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * Evaluates a circuit's voltage and its derivatives without allocating. The getters describe the last call of {@link
 * #voltage}. One thread at a time may use it.
 */
public final class CircuitProbe {
    /** Beyond the fitted temperatures, resistance follows a typical Arrhenius slope: steep in the cold, slight above. */
    private static final double COLDER_PER_K = 0.04;

    private static final double WARMER_PER_K = 0.01;
    private static final double ERROR_GROWTH_PER_K = 0.05;

    private static final int HYSTERESIS = 0;
    private static final int ERROR = 1;
    private static final int OHMIC = 2;
    private static final int FIRST_PAIR = 3;

    private final Circuit circuit;
    private final Coverage coverage;
    private final double socPerAs;
    private final int pairs;
    private final boolean plain;
    /** Every table but the OCV, on shared axes, so that one search serves them all. */
    private final Table[] tables;

    private final Axis socAxis;
    private final Axis temperatureAxis;
    private final double[] values;
    private final double[] slopes;
    private final double[] kneeA;
    private final double[] lagSocPerA;
    private final double[] effectiveA;
    private final double[] byPair;

    private double temperatureC = Double.NaN;
    private int column;
    private double across;
    private int ocvColumn;
    private double ocvAcross;
    private double resistanceFactor;
    private int row;
    private int ocvRow;
    private double surfaceSoc;
    private double ocvSlope;
    private double bySoc;
    private double lossV;
    private double overpotentialV;

    public CircuitProbe(CellModel cell, Circuit circuit) {
        this.circuit = circuit;
        coverage = cell.coverage();
        socPerAs = cell.socPerAs();
        pairs = circuit.pairs().size();
        plain = circuit.pairs().stream()
                .allMatch(pair -> pair.kneeA().isZero() && pair.surfaceLagS().isZero());
        List<Table> own = Stream.concat(
                        Stream.of(circuit.hysteresisV(), circuit.errorV(), circuit.ohmicOhm()),
                        circuit.pairs().stream().map(RcPair::resistanceOhm))
                .toList();
        socAxis = Axis.union(own.stream().map(Table::soc));
        temperatureAxis = Axis.union(own.stream().map(Table::temperatureC));
        tables = own.stream()
                .map(table -> Table.of(socAxis, temperatureAxis, table::at))
                .toArray(Table[]::new);
        values = new double[tables.length];
        slopes = new double[tables.length];
        kneeA = new double[pairs];
        lagSocPerA = new double[pairs];
        effectiveA = new double[pairs];
        byPair = new double[pairs];
    }

    /** The terminal voltage, given the current through each pair's resistor and the hysteresis state from -1 to 1. */
    public double voltage(double soc, double celsius, double currentA, double[] pairA, double hysteresis) {
        moveTo(soc, celsius);
        surfaceSoc = soc;
        for (int j = 0; j < pairs; j++) {
            surfaceSoc += lagSocPerA[j] * pairA[j];
        }
        double ocvV = ocv(surfaceSoc);
        lossV = values[OHMIC] * currentA;
        bySoc = ocvSlope + slopes[HYSTERESIS] * hysteresis + slopes[OHMIC] * currentA;
        for (int j = 0; j < pairs; j++) {
            // Butler-Volmer: v = R k asinh(x / k), which is R x for a small current
            double ratio = kneeA[j] == 0 ? 0 : pairA[j] / kneeA[j];
            effectiveA[j] = ratio == 0 ? pairA[j] : kneeA[j] * Numerics.asinh(ratio);
            lossV += values[FIRST_PAIR + j] * effectiveA[j];
            bySoc += slopes[FIRST_PAIR + j] * effectiveA[j];
            byPair[j] = (ratio == 0 ? values[FIRST_PAIR + j] : values[FIRST_PAIR + j] / Math.sqrt(1 + ratio * ratio))
                    + ocvSlope * lagSocPerA[j];
        }
        overpotentialV = lossV + ocvSlope * (surfaceSoc - soc);
        return ocvV + values[HYSTERESIS] * hysteresis + lossV;
    }

    /** dV/dSOC. */
    public double bySoc() {
        return bySoc;
    }

    /** dV/d(the current through a pair's resistor). */
    public double byPair(int pair) {
        return byPair[pair];
    }

    /** dV/dh, which is M. */
    public double hysteresisV() {
        return values[HYSTERESIS];
    }

    /** dV/dI, which is R0. */
    public double ohmicOhm() {
        return values[OHMIC];
    }

    public double resistanceOhm(int pair) {
        return values[FIRST_PAIR + pair];
    }

    /** A pair's voltage over its resistance. */
    public double effectiveA(int pair) {
        return effectiveA[pair];
    }

    public double kneeA(int pair) {
        return kneeA[pair];
    }

    public double surfaceSoc() {
        return surfaceSoc;
    }

    public double ocvSlope() {
        return ocvSlope;
    }

    /** The voltage across R0 and the pairs. */
    public double lossV() {
        return lossV;
    }

    /** How far the current and its history move the voltage from rest. */
    public double overpotentialV() {
        return overpotentialV;
    }

    /** The variance of the model's own error, in V². It widens outside the fitted temperatures. */
    public double errorVariance() {
        double widening = widening();
        return (Numerics.square(values[ERROR]) + Numerics.square(circuit.errorShare() * overpotentialV))
                * widening
                * widening;
    }

    /** The mean slope of the OCV over a stretch round the surface's state of charge, free of the table's kinks. */
    public double ocvSecant(double halfWidth) {
        double exactSlope = ocvSlope;
        double low = Math.max(-halfWidth / 4, surfaceSoc - halfWidth);
        double high = Math.max(low + halfWidth / 4, Math.min(1, surfaceSoc + halfWidth));
        double secant = (ocv(high) - ocv(low)) / (high - low);
        ocvSlope = exactSlope;
        return secant;
    }

    /** The part of the model's error, one sigma, that is there with no current. */
    public double restingErrorV() {
        return values[ERROR] * widening();
    }

    private double widening() {
        return 1 + ERROR_GROWTH_PER_K * Math.abs(coverage.kelvinOutside(temperatureC));
    }

    /** The end segments run on, so that a filter which overshoots is still pulled back. */
    private double ocv(double soc) {
        Table table = circuit.ocvV();
        ocvRow = table.soc().interval(soc, ocvRow);
        double low = table.inRow(ocvRow, ocvColumn, ocvAcross);
        ocvSlope = (table.inRow(ocvRow + 1, ocvColumn, ocvAcross) - low)
                / table.soc().width(ocvRow);
        return low + ocvSlope * (soc - table.soc().knot(ocvRow));
    }

    private void moveTo(double soc, double celsius) {
        if (celsius != temperatureC) {
            warmTo(celsius);
        }
        row = socAxis.interval(soc, row);
        double reach = socAxis.reach(row, soc);
        double along = Numerics.clamp(reach, 0, 1);
        double perSoc = along == reach ? 1 / socAxis.width(row) : 0;
        for (int i = 0; i < tables.length; i++) {
            double factor = i >= OHMIC ? resistanceFactor : 1;
            double low = tables[i].inRow(row, column, across);
            double rise = tables[i].inRow(row + 1, column, across) - low;
            values[i] = factor * (low + along * rise);
            slopes[i] = factor * rise * perSoc;
        }
    }

    private void warmTo(double celsius) {
        temperatureC = celsius;
        column = temperatureAxis.interval(celsius, column);
        across = temperatureAxis.share(column, celsius);
        ocvColumn = circuit.ocvV().temperatureC().interval(celsius, ocvColumn);
        ocvAcross = circuit.ocvV().temperatureC().share(ocvColumn, celsius);
        double outsideK = coverage.kelvinOutside(celsius);
        resistanceFactor = Numerics.exp(-outsideK * (outsideK < 0 ? COLDER_PER_K : WARMER_PER_K));
        for (int j = 0; j < pairs && !plain; j++) {
            RcPair pair = circuit.pairs().get(j);
            kneeA[j] = pair.kneeA().at(0, celsius);
            lagSocPerA[j] = pair.surfaceLagS().at(0, celsius) * socPerAs;
        }
    }
}
