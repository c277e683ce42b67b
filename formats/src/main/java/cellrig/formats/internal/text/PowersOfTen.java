package cellrig.formats.internal.text;

import java.util.stream.DoubleStream;

/** The powers of ten that scale a number of up to 15 digits. A double holds each of them exactly. */
public final class PowersOfTen {
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();

    private PowersOfTen() {}

    public static double of(int exponent) {
        return POWERS[exponent];
    }
}
