package cellrig.estimators.model;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value by state of charge and temperature: bilinear between knots, and held beyond them. */
public final class Table {
    private static final Axis ANY = new Axis(0);

    public static final Table ZERO = constant(0);

    private final Axis soc;
    private final Axis temperatureC;
    private final double[] values;

    /** The values run through the temperatures at the first state of charge, then at the next. */
    public Table(Axis soc, Axis temperatureC, double... values) {
        if (values.length != soc.size() * temperatureC.size()) {
            throw new IllegalArgumentException("expected a value at every pair of knots");
        }
        this.soc = soc;
        this.temperatureC = temperatureC;
        this.values = values.clone();
    }

    public static Table constant(double value) {
        return new Table(ANY, ANY, value);
    }

    /** A function's values at the knots. */
    public static Table of(Axis soc, Axis temperatureC, DoubleBinaryOperator function) {
        int columns = temperatureC.size();
        return new Table(
                soc,
                temperatureC,
                IntStream.range(0, soc.size() * columns)
                        .mapToDouble(i -> function.applyAsDouble(soc.knot(i / columns), temperatureC.knot(i % columns)))
                        .toArray());
    }

    public Axis soc() {
        return soc;
    }

    public Axis temperatureC() {
        return temperatureC;
    }

    public double value(int socIndex, int temperatureIndex) {
        return values[socIndex * temperatureC.size() + temperatureIndex];
    }

    public double at(double stateOfCharge, double celsius) {
        int row = soc.interval(stateOfCharge);
        int column = temperatureC.interval(celsius);
        double across = temperatureC.share(column, celsius);
        double low = inRow(row, column, across);
        return soc.size() == 1 ? low : low + soc.share(row, stateOfCharge) * (inRow(row + 1, column, across) - low);
    }

    Table plus(Table other) {
        return of(
                Axis.union(Stream.of(soc, other.soc)),
                Axis.union(Stream.of(temperatureC, other.temperatureC)),
                (z, celsius) -> at(z, celsius) + other.at(z, celsius));
    }

    public boolean isZero() {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    double inRow(int row, int column, double across) {
        double low = value(row, column);
        return across == 0 ? low : low + across * (value(row, column + 1) - low);
    }
}
