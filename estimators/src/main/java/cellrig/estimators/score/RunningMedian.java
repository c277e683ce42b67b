package cellrig.estimators.score;

import cellrig.estimators.model.Numerics;

/** The median of any number of values from a ten-thousandth to 128, in fixed memory. Those beyond count as the ends. */
final class RunningMedian {
    /** Keeps a double's exponent and seven bits more, which makes 128 bins to an octave. */
    private static final int DROPPED_BITS = 45;

    private static final double LEAST = 0x1p-14;
    private static final double MOST = 0x1p7;
    private static final long FIRST_BIN = bin(LEAST);

    private final long[] counts = new long[(int) (bin(MOST) - FIRST_BIN) + 1];
    private long total;

    /** Leaves NaN out. */
    void add(double value) {
        if (!Double.isNaN(value)) {
            counts[(int) (bin(Numerics.clamp(value, LEAST, MOST)) - FIRST_BIN)]++;
            total++;
        }
    }

    /** NaN if there is no value. */
    double median() {
        long seen = 0;
        for (int i = 0; i < counts.length && total > 0; i++) {
            seen += counts[i];
            if (2 * seen >= total) {
                return Double.longBitsToDouble(((FIRST_BIN + i) << DROPPED_BITS) + (1L << (DROPPED_BITS - 1)));
            }
        }
        return Double.NaN;
    }

    private static long bin(double value) {
        return Double.doubleToRawLongBits(value) >> DROPPED_BITS;
    }
}
