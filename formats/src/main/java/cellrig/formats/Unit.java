package cellrig.formats;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit as people spell it, in any letter case. So {@code m} is always milli: nothing here is measured in megas. */
public record Unit(Dimension dimension, double scale, double offset) {
    private static final Map<String, Unit> BY_SPELLING = new HashMap<>();

    static {
        withPrefixes(Dimension.CURRENT, "a amp amps ampere amperes");
        withPrefixes(Dimension.VOLTAGE, "v volt volts");
        withPrefixes(Dimension.POWER, "w watt watts");
        withPrefixes(Dimension.RESISTANCE, "ohm ohms ω");
        withPrefixes(Dimension.CHARGE, "ah ahr");
        withPrefixes(Dimension.ENERGY, "wh whr");
        define(Dimension.C_RATE, 1, 0, "c c-rate");
        define(Dimension.C_RATE, 1e-3, 0, "mc");
        define(Dimension.TIME, 1e-3, 0, "ms millisecond milliseconds");
        define(Dimension.TIME, 1, 0, "s sec secs second seconds");
        define(Dimension.TIME, 60, 0, "m min mins minute minutes");
        define(Dimension.TIME, 3600, 0, "h hr hrs hour hours");
        define(Dimension.TIME, 86_400, 0, "d day days");
        define(Dimension.TEMPERATURE, 1, 0, "degc °c oc celsius");
        define(Dimension.TEMPERATURE, 5.0 / 9, -32 * 5.0 / 9, "degf °f fahrenheit");
        define(Dimension.SPEED, 1, 0, "m/s mps");
        define(Dimension.SPEED, 1 / 3.6, 0, "km/h kmh kph");
        define(Dimension.SPEED, 0.44704, 0, "mph");
        define(Dimension.HEATING, 1, 0, "k/min degc/min °c/min c/min");
        define(Dimension.HEATING, 60, 0, "k/s degc/s °c/s c/s");
        define(Dimension.MASS, 1, 0, "kg");
        define(Dimension.AREA, 1, 0, "m2 m^2");
        define(Dimension.FRACTION, 1, 0, "1");
        define(Dimension.FRACTION, 0.01, 0, "% percent");
    }

    public static Optional<Unit> named(String spelling) {
        // NFKC folds look-alikes: the micro and ohm signs, a superscript two, the one-character degree Celsius.
        String folded = Normalizer.normalize(spelling, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return Optional.ofNullable(BY_SPELLING.get(folded.replaceAll("[\\s·*.]", "")));
    }

    /** Converts a value in this unit to the dimension's own unit. */
    public double toBase(double value) {
        // Dividing by 1000 is exact where multiplying by 0.001 is not, so 4200 mV equals 4.2 V.
        double divisor = Math.rint(1 / scale);
        return (scale < 1 && 1 / divisor == scale ? value / divisor : value * scale) + offset;
    }

    private static void withPrefixes(Dimension dimension, String spellings) {
        Map<String, Double> prefixes = Map.of("", 1.0, "m", 1e-3, "milli", 1e-3, "u", 1e-6, "μ", 1e-6, "k", 1e3);
        for (String spelling : spellings.split(" ", -1)) {
            prefixes.forEach((prefix, scale) -> define(dimension, scale, 0, prefix + spelling));
        }
    }

    private static void define(Dimension dimension, double scale, double offset, String spellings) {
        for (String spelling : spellings.split(" ", -1)) {
            BY_SPELLING.put(spelling, new Unit(dimension, scale, offset));
        }
    }
}
