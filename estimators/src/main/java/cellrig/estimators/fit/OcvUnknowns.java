package cellrig.estimators.fit;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The OCV as its level at half charge and the logarithms of its slopes, at each temperature. Whatever these are, the
 * curve rises. And a slope can be kept like its neighbours in proportion, which suits a plateau and a knee alike.
 * They come first among the unknowns.
 */
final class OcvUnknowns {
    static final double LEAST_SLOPE_V = 0.01;

    /** Closest at the ends, where the curve bends most. A cell that falls short of its rating ends early. */
    private static final Axis SOC = new Axis(Stream.of(
                    DoubleStream.of(0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.062, 0.075, 0.087, 0.1, 0.115, 0.13),
                    IntStream.rangeClosed(6, 38).mapToDouble(i -> i / 40.0),
                    DoubleStream.of(0.965, 0.98, 0.99, 0.995, 1))
            .flatMapToDouble(knots -> knots)
            .toArray());

    private static final int MIDDLE = SOC.interval(0.5);
    private static final int SEGMENTS = SOC.size() - 1;
    private static final double USUAL_SLOPE_V = 0.7;

    private final Table roughV;
    private final TableUnknowns knots;
    private final TableUnknowns slopes;
    private final TableUnknowns levels;

    OcvUnknowns(Axis temperatureC, Table roughV) {
        this.roughV = roughV;
        knots = new TableUnknowns(0, SOC, temperatureC);
        slopes = new TableUnknowns(
                0,
                new Axis(IntStream.range(0, SEGMENTS)
                        .mapToDouble(i -> stretch(SOC.knot(i) + SOC.width(i) / 2))
                        .toArray()),
                temperatureC);
        levels = new TableUnknowns(slopes.end(), new Axis(0.5), temperatureC);
    }

    /** Where the curve's voltages lie among the values. */
    TableUnknowns knots() {
        return knots;
    }

    /** From 1 for a layered oxide's sloping curve, down to 0.1 for a plateau like LFP's. */
    double sloping() {
        return Numerics.clamp((roughV.at(0.85, 25) - roughV.at(0.35, 25)) / 0.5 / USUAL_SLOPE_V, 0.1, 1);
    }

    /** Sets the unknowns to follow the rough curve, wherever that rises. */
    void start(double[] unknowns) {
        levels.fill(unknowns, roughV::at);
        for (int i = 0; i < SEGMENTS; i++) {
            for (int j = 0; j < knots.temperatureC().size(); j++) {
                double celsius = knots.temperatureC().knot(j);
                double slope = (roughV.at(SOC.knot(i + 1), celsius) - roughV.at(SOC.knot(i), celsius)) / SOC.width(i);
                unknowns[slopes.index(i, j)] = StrictMath.log(Math.max(0.1, slope) / USUAL_SLOPE_V);
            }
        }
    }

    void toValues(double[] unknowns, double[] values) {
        for (int j = 0; j < knots.temperatureC().size(); j++) {
            values[knots.index(MIDDLE, j)] = unknowns[levels.index(0, j)];
            for (int i = MIDDLE; i < SEGMENTS; i++) {
                values[knots.index(i + 1, j)] = values[knots.index(i, j)] + riseV(unknowns, i, j);
            }
            for (int i = MIDDLE - 1; i >= 0; i--) {
                values[knots.index(i, j)] = values[knots.index(i + 1, j)] - riseV(unknowns, i, j);
            }
            // A steep end, carried on where there are no data, would soon pass zero.
            for (int i = 0; i < MIDDLE; i++) {
                double floorV = values[knots.index(MIDDLE, j)] * (1 + SOC.knot(i)) / 2;
                values[knots.index(i, j)] = Math.max(floorV, values[knots.index(i, j)]);
            }
        }
    }

    /** The chain rule: turns a vector of derivatives by the knots' voltages into one by the unknowns, in place. */
    Consumer<double[]> chain(double[] unknowns) {
        double[] byLogarithm = new double[slopes.end()];
        int columns = knots.temperatureC().size();
        Arrays.setAll(byLogarithm, at -> SOC.width(at / columns) * USUAL_SLOPE_V * StrictMath.exp(unknowns[at]));
        return vector -> {
            for (int j = 0; j < columns; j++) {
                double all = 0;
                for (int i = 0; i <= SEGMENTS; i++) {
                    all += vector[knots.index(i, j)];
                }
                double below = 0;
                for (int i = 0; i < SEGMENTS; i++) {
                    int at = knots.index(i, j);
                    below += vector[at];
                    vector[at] = byLogarithm[at] * (i < MIDDLE ? -below : all - below);
                }
                vector[levels.index(0, j)] = all;
            }
        };
    }

    /**
     * The curve is smooth, though plateaus end sharply. It is much the same at all temperatures: entropy moves it by
     * tenths of a millivolt a kelvin.
     */
    List<Belief> beliefs() {
        Stream<List<JacobianRow>> bySoc = Stream.of(
                slopes.belief(0, 0, 5), slopes.belief(1, 0, 0.2 / sloping()), slopes.belief(2, 0, 4 / sloping()));
        // A plateau is an equilibrium of two phases, whose ends hardly move.
        double byKelvin = 0.25 + 0.75 * sloping();
        Stream<List<JacobianRow>> byTemperature = Stream.of(
                slopes.belief(0, 1, 0.05 * byKelvin), slopes.belief(1, 1, 0.5 * byKelvin), levels.belief(0, 1, 0.002));
        return Stream.concat(
                        bySoc.flatMap(List::stream).map(Belief::yielding),
                        byTemperature.flatMap(List::stream).map(Belief::firm))
                .toList();
    }

    private double riseV(double[] unknowns, int segment, int column) {
        return SOC.width(segment)
                * (LEAST_SLOPE_V + USUAL_SLOPE_V * StrictMath.exp(unknowns[slopes.index(segment, column)]));
    }

    /** The curve bends fastest near empty and full, so a step of SOC counts for more there. */
    private static double stretch(double soc) {
        return StrictMath.log((soc + 0.1) / (1 + 0.01 - soc)) / 4;
    }
}
