package cellrig.formats.internal.text;

import cellrig.formats.Dimension;

/** How cellrig itself spells each dimension's own unit. */
public final class UnitSymbols {
    private UnitSymbols() {}

    public static String of(Dimension dimension) {
        return switch (dimension) {
            case CURRENT -> "A";
            case C_RATE -> "C";
            case VOLTAGE -> "V";
            case POWER -> "W";
            case RESISTANCE -> "Ohm";
            case TIME -> "s";
            case TEMPERATURE -> "degC";
            case HEATING -> "K/min";
            case CHARGE -> "Ah";
            case ENERGY -> "Wh";
            case SPEED -> "m/s";
            case MASS -> "kg";
            case AREA -> "m2";
            case FRACTION -> "";
        };
    }
}
