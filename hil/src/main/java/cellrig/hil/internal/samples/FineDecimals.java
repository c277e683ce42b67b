package cellrig.hil.internal.samples;

import cellrig.formats.Decimals;
import cellrig.hil.loop.Sample;

/** How many decimals a current, a charge or an energy keeps. A coin cell's need more than a traction cell's. */
public final class FineDecimals {
    private FineDecimals() {}

    /** Enough for five significant digits, down to 100 nA. */
    public static int of(double value) {
        double size = Math.abs(value);
        return size < 1e-5 ? 12 : size < 1e-2 ? 9 : Sample.DECIMALS;
    }

    /** As few of those as spell the value. */
    static int toWrite(double value) {
        return Math.abs(value) < 1e-2 && Decimals.round(value, Sample.DECIMALS) != value ? of(value) : Sample.DECIMALS;
    }
}
