package cellrig.hil.internal.commissioning;

import cellrig.formats.Decimals;

/** Small quantities in the units that a lab would use, in a form that rig files accept. */
final class Units {
    private static final int DIGITS = 3;

    private Units() {}

    static String volts(double value) {
        return milli(value, "V");
    }

    static String amperes(double value) {
        return milli(value, "A");
    }

    static String seconds(double value) {
        return milli(Decimals.round(value, 4), "s");
    }

    static String kelvin(double value) {
        return Decimals.significant(Decimals.round(value, 4), DIGITS) + " K";
    }

    private static String milli(double value, String unit) {
        return Math.abs(value) < 1
                ? Decimals.significant(Decimals.round(1000 * value, 8), DIGITS) + " m" + unit
                : Decimals.significant(value, DIGITS + 1) + " " + unit;
    }
}
