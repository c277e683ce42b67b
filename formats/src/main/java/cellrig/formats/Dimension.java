package cellrig.formats;

/** What a quantity measures. Values are held in A, C-rates, V, W, Ohm, s, °C, K/min, Ah, Wh, m/s, kg and m². */
public enum Dimension {
    CURRENT("2.5 A"),
    C_RATE("0.5C"),
    VOLTAGE("4.2 V"),
    POWER("10 W"),
    RESISTANCE("1.5 mOhm"),
    TIME("30 s"),
    TEMPERATURE("25 degC"),
    HEATING("2 K/min"),
    CHARGE("2.9 Ah"),
    ENERGY("10.4 Wh"),
    SPEED("120 km/h"),
    MASS("1600 kg"),
    AREA("2.5 m2"),
    /** Written in per cent, held as 0 to 1. */
    FRACTION("80 %");

    private final String example;

    Dimension(String example) {
        this.example = example;
    }

    String example() {
        return example;
    }
}
