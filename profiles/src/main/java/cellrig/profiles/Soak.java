package cellrig.profiles;

import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;

/** How long the temperature must have stayed near its target before a run, and how long that may take. */
public record Soak(double withinK, long forMs, long timeoutMs) {
    private static final long HOUR_MS = 3_600_000;

    /** For a run by itself, which only waits until the temperature is there. */
    public static final Soak ARRIVAL = new Soak(1, 0, 8 * HOUR_MS);

    static final Soak USUAL = new Soak(1, HOUR_MS / 2, 8 * HOUR_MS);

    static Soak read(YamlValue value) {
        YamlMap map = value.map().only("within", "for", "timeout");
        Soak soak = new Soak(
                map.optional("within").map(YamlValue::kelvin).orElse(USUAL.withinK),
                map.optional("for").map(Soak::milliseconds).orElse(USUAL.forMs),
                map.optional("timeout").map(Soak::milliseconds).orElse(USUAL.timeoutMs));
        if (soak.withinK <= 0 || soak.forMs < 0 || soak.timeoutMs <= soak.forMs) {
            throw map.location()
                    .error(
                            "this soak could never end well",
                            "Give a band above zero, and a 'timeout' longer than 'for'.");
        }
        return soak;
    }

    private static long milliseconds(YamlValue value) {
        return Math.round(1000 * value.quantity(Dimension.TIME).value());
    }
}
