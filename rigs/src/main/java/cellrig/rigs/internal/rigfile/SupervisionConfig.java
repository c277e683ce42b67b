package cellrig.rigs.internal.rigfile;

import cellrig.formats.Dimension;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.rigs.Supervision;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A channel's {@code supervision}, {@code outage} and {@code start_voltage}. */
public record SupervisionConfig(
        Map<Supervision.Check, Supervision.Response> responses,
        Duration longestOutage,
        boolean outageUnderLoad,
        Optional<Range> startVoltageV) {
    private static final Duration USUAL_OUTAGE = Duration.ofMinutes(5);
    private static final double LONGEST_OUTAGE_S = 24 * 3600;

    /** Each setting comes from the first of {@code holders} that has it. */
    static SupervisionConfig read(List<YamlMap> holders) {
        Blocks checks = Blocks.of(
                holders,
                "supervision",
                Arrays.stream(Supervision.Check.values())
                        .map(SupervisionConfig::key)
                        .toList());
        Map<Supervision.Check, Supervision.Response> responses = new EnumMap<>(Supervision.Check.class);
        for (Supervision.Check check : Supervision.Check.values()) {
            checks.value(key(check)).ifPresent(value -> responses.put(check, value.choice(Supervision.Response.class)));
        }
        Blocks outage = Blocks.of(holders, "outage", List.of("longest", "under_load"));
        return new SupervisionConfig(
                responses,
                outage.value("longest").map(SupervisionConfig::longest).orElse(USUAL_OUTAGE),
                outage.value("under_load").map(YamlValue::flag).orElse(false),
                new Blocks(holders)
                        .value("start_voltage")
                        .map(pair -> Range.read(pair, end -> end.positive(Dimension.VOLTAGE))));
    }

    private static Duration longest(YamlValue value) {
        double seconds = value.quantity(Dimension.TIME).value();
        if (seconds < 0 || seconds > LONGEST_OUTAGE_S) {
            throw value.location().error("the outage is out of range", "Give from 0 s, for none, to 24 hours.");
        }
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    private static String key(Supervision.Check check) {
        return check.name().toLowerCase(Locale.ROOT);
    }
}
