package cellrig.drivers.itech;

import cellrig.drivers.Driver;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * One ITECH source, as the rig file describes it. A rating that is empty is asked of the device.
 *
 * @param mayFetch whether {@code FETC?} is tried before the slow {@code MEAS} queries
 * @param remoteSense empty leaves it as the panel has it
 */
record ItechSettings(
        Address address,
        Link.Pace pace,
        ItechFamily family,
        Optional<Double> ratedV,
        Optional<Double> ratedA,
        Optional<Double> ratedW,
        boolean mayFetch,
        Optional<Boolean> remoteSense) {
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(15), Duration.ofMillis(70));

    static ItechSettings read(YamlMap settings) {
        settings.only(Driver.keys("family", "rated_voltage", "rated_current", "rated_power", "fetch", "remote_sense"))
                .required("port", settings.has("host") ? "30000" : "/dev/ttyACM0");
        Address address = Address.read(settings, 115_200, 0);
        ItechFamily family = settings.required("family", "it6000c")
                .choice(Map.of("it6000c", ItechFamily.IT6000C, "m3400", ItechFamily.M3400, "m3900", ItechFamily.M3900));
        if (family != ItechFamily.IT6000C && settings.has("fetch")) {
            throw settings.location().error("'fetch' belongs to the family it6000c", "Remove it.");
        }
        return new ItechSettings(
                address,
                PACE.with(settings),
                family,
                rating(settings, family, "rated_voltage", "80 V", Dimension.VOLTAGE),
                rating(settings, family, "rated_current", "225 A", Dimension.CURRENT),
                rating(settings, family, "rated_power", "6 kW", Dimension.POWER),
                settings.optional("fetch").map(YamlValue::flag).orElse(true),
                settings.optional("remote_sense").map(YamlValue::flag));
    }

    /** Only the M3900 is known to tell its ratings. */
    private static Optional<Double> rating(
            YamlMap settings, ItechFamily family, String key, String example, Dimension dimension) {
        return (family == ItechFamily.M3900 ? settings.optional(key) : Optional.of(settings.required(key, example)))
                .map(value -> value.positive(dimension));
    }
}
