package cellrig.formats;

import cellrig.formats.internal.text.PowersOfTen;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** The double that a reader gets back after {@code value} is written with so many decimals. NaN stays NaN. */
    public static double round(double value, int decimals) {
        double scale = PowersOfTen.of(decimals);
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
}
