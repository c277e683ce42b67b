package cellrig.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Numbers as text, the same in every locale. */
public final class Decimals {
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();

    private Decimals() {}

    /** The double that a reader gets back after {@code value} is written with so many decimals. NaN stays NaN. */
    public static double round(double value, int decimals) {
        double scale = powerOfTen(decimals);
        // Adding zero turns -0.0, which is written as 0, into 0.0.
        return Math.rint(value * scale) / scale + 0.0;
    }

    /** At most so many significant digits, with no exponent and no trailing zeros. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    static double powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }
}
