package cellrig.estimators.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rising knots, between which values are interpolated. */
public final class Axis {
    private final double[] knots;

    public Axis(double... knots) {
        if (knots.length == 0 || IntStream.range(1, knots.length).anyMatch(i -> !(knots[i] > knots[i - 1]))) {
            throw new IllegalArgumentException("knots must rise: " + Arrays.toString(knots));
        }
        this.knots = knots.clone();
    }

    static Axis union(Stream<Axis> axes) {
        double[] all = axes.filter(axis -> axis.size() > 1)
                .flatMapToDouble(axis -> Arrays.stream(axis.knots))
                .sorted()
                .distinct()
                .toArray();
        return all.length == 0 ? new Axis(0, 1) : new Axis(all);
    }

    public int size() {
        return knots.length;
    }

    public double knot(int index) {
        return knots[index];
    }

    /** The index of the knot that starts the interval round {@code x}, or the nearest interval. */
    public int interval(double x) {
        return interval(x, knots.length / 2);
    }

    /** The same, found by walking from a guess, which is quick for a value that moves slowly. */
    int interval(double x, int guess) {
        int index = Math.max(0, Math.min(guess, knots.length - 2));
        while (index > 0 && x < knots[index]) {
            index--;
        }
        while (index < knots.length - 2 && x >= knots[index + 1]) {
            index++;
        }
        return index;
    }

    /** How far {@code x} lies into an interval, from 0 to 1. */
    public double share(int interval, double x) {
        return Math.max(0, Math.min(1, reach(interval, x)));
    }

    /** As {@link #share}, but below 0 or above 1 outside the axis. */
    public double reach(int interval, double x) {
        return knots.length == 1 ? 0 : (x - knots[interval]) / width(interval);
    }

    public double width(int interval) {
        return knots[interval + 1] - knots[interval];
    }
}
