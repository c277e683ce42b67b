package cellrig.drivers.neware;

import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One channel of a BTS4000. Its ranges and the sign of its current differ by model, so the rig file must give them.
 *
 * @param ranges by their codes, from 0
 */
record BtsSettings(
        Address.Serial address,
        int unit,
        int channel,
        Link.Pace pace,
        double ratedV,
        double countsPerV,
        List<CurrentRange> ranges,
        boolean dischargeReadsNegative) {
    private static final Link.Pace PACE = new Link.Pace(Duration.ZERO, Duration.ofMillis(40));

    record CurrentRange(double upToA, double countsPerA) {}

    static BtsSettings read(YamlMap settings) {
        settings.only(
                "driver",
                "port",
                "baud",
                "echo",
                "gap",
                "timeout",
                "unit",
                "channel",
                "rated_voltage",
                "counts_per_volt",
                "ranges",
                "discharge_reads");
        YamlValue listed = settings.required(
                "ranges", "[{up_to: 1 A, counts_per_amp: 16128}, {up_to: 6 A, counts_per_amp: 2688}]");
        List<CurrentRange> ranges = listed.items().stream()
                .map(range -> range.map().only("up_to", "counts_per_amp"))
                .map(range -> new CurrentRange(
                        range.required("up_to", "1 A").positive(Dimension.CURRENT),
                        counts(range.required("counts_per_amp", "16128"))))
                .toList();
        if (ranges.isEmpty()
                || IntStream.range(1, ranges.size())
                        .anyMatch(
                                i -> ranges.get(i).upToA() <= ranges.get(i - 1).upToA())) {
            throw listed.location()
                    .error("the ranges do not rise", "List them from the smallest, which has the code 0.");
        }
        return new BtsSettings(
                Address.serial(settings, 3_000_000),
                settings.optional("unit").map(unit -> unit.integer(1, 256)).orElse(1),
                settings.required("channel", "1").integer(1, 256),
                PACE.with(settings),
                settings.optional("rated_voltage")
                        .map(volts -> volts.positive(Dimension.VOLTAGE))
                        .orElse(5.0),
                settings.optional("counts_per_volt").map(BtsSettings::counts).orElse(3225.6),
                ranges,
                settings.required("discharge_reads", "positive").choice(Map.of("negative", true, "positive", false)));
    }

    /** The code of the smallest range that holds this current. */
    int rangeFor(double amperes) {
        return IntStream.range(0, ranges.size())
                .filter(code -> Math.abs(amperes) <= ranges.get(code).upToA())
                .findFirst()
                .orElse(ranges.size() - 1);
    }

    BtsFrame frame(int type, int first, int second) {
        return new BtsFrame(unit, channel, type, first, second, 0, 0);
    }

    private static double counts(YamlValue value) {
        if (value.number() < 1) {
            throw value.location().error("this is too few counts", "Give how many counts make one unit.");
        }
        return value.number();
    }
}
