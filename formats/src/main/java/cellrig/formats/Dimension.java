package cellrig.formats;

/** What a quantity measures. Values are held in the unit named here. */
public enum Dimension {
    CURRENT("A", "2.5 A"),
    C_RATE("C", "0.5C"),
    VOLTAGE("V", "4.2 V"),
    POWER("W", "10 W"),
    RESISTANCE("Ohm", "1.5 mOhm"),
    TIME("s", "30 s"),
    TEMPERATURE("degC", "25 degC"),
    HEATING("K/min", "2 K/min"),
    CHARGE("Ah", "2.9 Ah"),
    ENERGY("Wh", "10.4 Wh"),
    SPEED("m/s", "120 km/h"),
    MASS("kg", "1600 kg"),
    AREA("m2", "2.5 m2"),
    /** Written in per cent, held as 0 to 1. */
    FRACTION("", "80 %");

    private final String symbol;
    private final String example;

    Dimension(String symbol, String example) {
        this.symbol = symbol;
        this.example = example;
    }

    String symbol() {
        return symbol;
    }

    String example() {
        return example;
    }
}
