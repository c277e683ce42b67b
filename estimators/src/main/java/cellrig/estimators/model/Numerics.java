package cellrig.estimators.model;

/** Functions that are quick and give the same bits on every machine, so that a replay anywhere matches its run. */
public final class Numerics {
    private static final double LN_2 = 0.6931471805599453;

    private Numerics() {}

    /** exp(-x), for x of zero or more. It is exactly zero where the true value no longer matters. */
    public static double decay(double x) {
        if (x < 0.02) {
            return 1 - x * (1 - x * (1.0 / 2 - x * (1.0 / 6 - x * (1.0 / 24 - x * (1.0 / 120 - x * (1.0 / 720))))));
        }
        return x > 50 ? 0 : StrictMath.exp(-x);
    }

    public static double exp(double x) {
        return x <= 0 ? decay(-x) : 1 / decay(x);
    }

    /** A first-order lag: {@code from} moves towards {@code to}, and {@code kept} of the distance is left. */
    public static double relax(double from, double to, double kept) {
        double left = (from - to) * kept;
        // Subnormal numbers are slow, and a long rest would be full of them.
        return Math.abs(left) < 1e-15 ? to : to + left;
    }

    public static double asinh(double x) {
        return Math.copySign(log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }

    /** The natural logarithm of a positive number. StrictMath's is a slow native call on Java 17. */
    public static double log(double x) {
        int exponent = Math.getExponent(x * Math.sqrt(2));
        double mantissa = Math.scalb(x, -exponent);
        // ln m = 2 atanh s, where |s| < 0.172
        double s = (mantissa - 1) / (mantissa + 1);
        double q = s * s;
        double tail = 1.0 / 9 + q * (1.0 / 11 + q * (1.0 / 13 + q * (1.0 / 15 + q * (1.0 / 17))));
        return exponent * LN_2 + 2 * s * (1 + q * (1.0 / 3 + q * (1.0 / 5 + q * (1.0 / 7 + q * tail))));
    }

    public static double clamp(double value, double lowest, double highest) {
        return value < lowest ? lowest : value > highest ? highest : value;
    }

    public static double square(double x) {
        return x * x;
    }
}
