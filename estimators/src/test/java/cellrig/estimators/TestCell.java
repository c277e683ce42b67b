package cellrig.estimators;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Coverage;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A made-up 2 Ah cell, simulated here in the textbook's form, with the pairs' voltages as states. */
public final class TestCell {
    public static final double CAPACITY_AH = 2;
    public static final double R0 = 0.03;
    public static final double R1 = 0.015;
    public static final double TAU1 = 8;
    public static final double R2 = 0.02;
    public static final double TAU2 = 200;

    public double soc;
    private double v1;
    private double v2;

    public TestCell(double soc) {
        this.soc = soc;
    }

    public static double ocv(double soc) {
        return 3.3 + 0.6 * soc + 0.3 * soc * soc;
    }

    public static CellModel model() {
        Axis knots = new Axis(
                IntStream.rangeClosed(0, 100).mapToDouble(i -> i / 100.0).toArray());
        Circuit circuit = new Circuit(
                Table.of(knots, new Axis(25), (soc, celsius) -> ocv(soc)),
                Table.ZERO,
                0.25,
                Table.constant(R0),
                List.of(RcPair.plain(TAU1, Table.constant(R1)), RcPair.plain(TAU2, Table.constant(R2))),
                Table.constant(0.005),
                0);
        return new CellModel(CAPACITY_AH, 3.7 * CAPACITY_AH, circuit, null, new Coverage(0, 1, 20, 30, -6, 3));
    }

    /** Steps of current that last 1 to 60 s and mostly discharge, from {@code soc} down to 10 %. */
    public static Recording drive(double soc, double dtS, long seed) {
        TestCell cell = new TestCell(soc);
        Random random = new Random(seed);
        Recording.Builder rows = new Recording.Builder();
        double soe = new EnergyCurve(model()).soe(soc);
        rows.add(cell.step(0, 0), references(soc, soe));
        while (cell.soc > 0.1) {
            double currentA = random.nextInt(4) == 0 ? 0 : random.nextDouble(-4, cell.soc > 0.95 ? 0 : 1.5);
            for (double left = 1 + random.nextInt(60); left > 1e-6; left -= dtS) {
                Measurement sample = cell.step(dtS, currentA);
                soe += currentA * sample.voltageV() * dtS / 3600 / (3.7 * CAPACITY_AH);
                rows.add(sample, references(cell.soc, soe));
            }
        }
        return rows.build("drive " + seed);
    }

    public static ToDoubleFunction<State> references(double soc, double soe) {
        return state -> Map.of(State.SOC, soc, State.SOE, soe).getOrDefault(state, Double.NaN);
    }

    /** Its model, with every resistance too high by a factor. */
    public static CellModel mistaken(double factor) {
        CellModel cell = model();
        Circuit right = cell.circuit();
        List<RcPair> pairs = List.of(
                RcPair.plain(TAU1, Table.constant(factor * R1)), RcPair.plain(TAU2, Table.constant(factor * R2)));
        return new CellModel(
                cell.capacityAh(),
                cell.energyWh(),
                new Circuit(right.ocvV(), Table.ZERO, 0.25, Table.constant(factor * R0), pairs, right.errorV(), 0),
                null,
                cell.coverage());
    }

    /** An estimator that was told the true start, and has seen a whole drive with an offset on the current. */
    public static Estimator after(
            String name, CellModel cell, Map<String, Double> settings, Recording drive, double offsetA) {
        Estimator estimator =
                Method.named(name).orElseThrow().start(new Setup(cell, OptionalDouble.of(drive.soc(0)), settings, 1));
        for (int row = 0; row < drive.size(); row++) {
            estimator.update(new Measurement(drive.dtS(row), drive.currentA(row) + offsetA, drive.voltageV(row), 25));
        }
        return estimator;
    }

    /** Adds a row whose only known reference is the state of charge. */
    public static void addRow(
            Recording.Builder rows, double dtS, double currentA, double voltageV, double celsius, double soc) {
        rows.add(new Measurement(dtS, currentA, voltageV, celsius), references(soc, Double.NaN));
    }

    public Measurement step(double dtS, double currentA) {
        soc += currentA * dtS / 3600 / CAPACITY_AH;
        v1 = v1 * Math.exp(-dtS / TAU1) + R1 * (1 - Math.exp(-dtS / TAU1)) * currentA;
        v2 = v2 * Math.exp(-dtS / TAU2) + R2 * (1 - Math.exp(-dtS / TAU2)) * currentA;
        return new Measurement(dtS, currentA, ocv(soc) + R0 * currentA + v1 + v2, 25);
    }
}
