package cellrig.profiles;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Dimension;
import cellrig.formats.Unit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the heading of a load table's column says that it holds. */
record LoadHeading(String written, ColumnLabel label) {
    static final List<Dimension> PLAYABLE =
            List.of(Dimension.CURRENT, Dimension.C_RATE, Dimension.POWER, Dimension.SPEED);

    private static final String DURATION_NAMES = "(step )?(duration|length)|dt";
    private static final String TIME_NAMES = "(test )?time|t|" + DURATION_NAMES;
    private static final Map<Dimension, String> NAMES = new EnumMap<>(Map.of(
            Dimension.CURRENT, "(.* )?current( .*)?|i",
            Dimension.C_RATE, "c.?rate",
            Dimension.POWER, "(.* )?power( .*)?|p",
            Dimension.SPEED, "(.* )?(speed|velocity)( .*)?",
            Dimension.VOLTAGE, "(.* )?(voltage|potential|ocv)( \\d+)?|ewe|ecell|spannung|电压",
            Dimension.TEMPERATURE, "(.* )?temp(erature?)?( \\d+)?|温度",
            Dimension.CHARGE, "(.* )?capacity",
            Dimension.ENERGY, "(.* )?energy",
            Dimension.RESISTANCE, "(.* )?resistance",
            Dimension.FRACTION, "soc|state of charge"));

    static LoadHeading of(String written) {
        return new LoadHeading(written, ColumnLabel.parse(written));
    }

    boolean namesTime() {
        return label.name().matches(TIME_NAMES);
    }

    boolean namesDuration() {
        return label.name().matches(DURATION_NAMES);
    }

    boolean isTime() {
        return namesTime()
                || label.knownUnit()
                        .filter(unit -> unit.dimension() == Dimension.TIME)
                        .isPresent();
    }

    /** The unit that it gives, even as its whole name. */
    Optional<Unit> unit() {
        Optional<Dimension> named = named();
        return label.knownUnit()
                .or(() -> Unit.named(label.name()))
                // A lone C after a temperature is no C-rate, and the s of speed_m_s is no second.
                .filter(unit -> switch (unit.dimension()) {
                    case C_RATE -> !named.equals(Optional.of(Dimension.TEMPERATURE));
                    case TIME -> named.isEmpty() && !label.name().matches(".* k?m");
                    case FRACTION -> false;
                    default -> true;
                });
    }

    /** What it measures, by its unit or else by its name. A load in per cent has only its name to go by. */
    Optional<Dimension> quantity() {
        return unit().map(Unit::dimension).or(this::named);
    }

    boolean hasPlayableUnit() {
        return unit().filter(unit -> PLAYABLE.contains(unit.dimension())).isPresent();
    }

    boolean namesLoad() {
        return quantity().filter(PLAYABLE::contains).isPresent();
    }

    /** A lone v is a speed as well as a volt. */
    boolean rulesOut(Dimension played) {
        return quantity().filter(quantity -> !PLAYABLE.contains(quantity)).isPresent()
                && !(played == Dimension.SPEED && written.equalsIgnoreCase("v"));
    }

    private Optional<Dimension> named() {
        return NAMES.entrySet().stream()
                .filter(entry -> label.name().matches(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
