package cellrig.profiles;

import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.Typography;
import cellrig.profiles.Condition.Direction;
import cellrig.profiles.Condition.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows {@code until}: PyBaMM's limits, and ours on temperature, charge moved and reference SOC. */
final class ConditionParser {
    private static final Pattern FORM =
            Pattern.compile("(?i)(?:(soc)\\s*(?:of |is |=)?)?\\s*(?:([<>])=?)?\\s*(.+?)\\s*(soc|moved)?");

    private static final Pattern BARE_C = Pattern.compile("(?i)[<>= ]*[-+]?\\d+(\\.\\d+)? *c");

    private ConditionParser() {}

    /** Whether this is a number with a bare C, which reads as a C-rate. */
    static boolean couldBeCelsius(String text) {
        return BARE_C.matcher(text).matches();
    }

    /**
     * Reads one condition, or several joined by {@code or}.
     *
     * @param flow positive if the step charges, negative if it discharges, zero if neither or both
     */
    static List<Condition> parse(String text, double flow, Scale scale, Location where) {
        return Arrays.stream(Typography.plain(text).split("(?i) +or +(until +)?", -1))
                .map(part -> one(part, flow, scale, where))
                .toList();
    }

    private static Condition one(String text, double flow, Scale scale, Location where) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw where.error("nothing follows 'until'", "Write it like 'until 3 V'.");
        }
        String word = Objects.requireNonNullElse(parts.group(1), Objects.requireNonNullElse(parts.group(4), ""));
        Optional<Direction> stated = Optional.ofNullable(parts.group(2))
                .map(sign -> sign.equals("<") ? Direction.FALLING : Direction.RISING);
        Direction withFlow = flow > 0 ? Direction.RISING : flow < 0 ? Direction.FALLING : Direction.CROSSING;
        if (word.equalsIgnoreCase("soc")) {
            return new Condition(
                    text, Signal.REFERENCE_SOC, stated.orElse(withFlow), Quantity.fraction(parts.group(3), where));
        }
        Quantity limit = word.isEmpty()
                ? scale.quantity(
                        parts.group(3),
                        where,
                        Dimension.VOLTAGE,
                        Dimension.CURRENT,
                        Dimension.C_RATE,
                        Dimension.TEMPERATURE,
                        Dimension.CHARGE,
                        Dimension.FRACTION)
                : Quantity.parse(parts.group(3), where, Dimension.CHARGE, Dimension.FRACTION);
        double value = scale.absolute(limit).value();
        return switch (limit.dimension()) {
            case VOLTAGE ->
                new Condition(text, Signal.VOLTAGE, stated.orElse(flow == 0 ? toward(value, scale) : withFlow), value);
            case TEMPERATURE -> new Condition(text, Signal.TEMPERATURE, stated.orElse(Direction.CROSSING), value);
            case CHARGE -> moved(text, value, where);
            case FRACTION -> {
                if (word.isEmpty()) {
                    throw where.error(
                            Location.quote(text) + " could be a state of charge or an amount moved",
                            "Write '" + limit + " SOC' or '" + limit + " moved'.");
                }
                yield moved(text, value * scale.capacityAh(), where);
            }
            default ->
                limit.dimension() == Dimension.CURRENT && stated.isPresent()
                        ? signedCurrent(text, stated.get(), value)
                        : new Condition(
                                text, Signal.CURRENT_MAGNITUDE, Direction.FALLING, aboveZero(text, value, where));
        };
    }

    /** PyBaMM counts discharge as positive, so both the sign and the comparison turn round. */
    private static Condition signedCurrent(String text, Direction stated, double amperes) {
        return new Condition(
                text, Signal.CURRENT, stated == Direction.RISING ? Direction.FALLING : Direction.RISING, -amperes);
    }

    private static Condition moved(String text, double ampereHours, Location where) {
        return new Condition(text, Signal.CHARGE_MOVED, Direction.RISING, aboveZero(text, ampereHours, where));
    }

    private static double aboveZero(String text, double value, Location where) {
        if (value <= 0) {
            throw where.error(
                    Location.quote(text) + " is not above zero",
                    couldBeCelsius(text)
                            ? "It reads as a C-rate. For a temperature, write degC."
                            : "Write the size, without a sign.");
        }
        return value;
    }

    /** A cut-off can only be reached from inside. */
    private static Direction toward(double voltageV, Scale scale) {
        if (voltageV == scale.cutOffV().low()) {
            return Direction.FALLING;
        }
        return voltageV == scale.cutOffV().high() ? Direction.RISING : Direction.CROSSING;
    }
}
