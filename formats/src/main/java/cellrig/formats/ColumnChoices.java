package cellrig.formats;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the user says of a recording's columns, in place of what would be detected. */
public final class ColumnChoices {
    public static final ColumnChoices NONE = new ColumnChoices(Map.of(), Optional.empty());

    private static final Location OPTION = Location.of("--columns");

    private final Map<Role, Choice> byRole;
    private final Optional<Boolean> positiveCharges;

    /** {@code column} is a heading, or a number counted from 1. {@code unit} may be empty. */
    record Choice(String column, String unit) {
        /** -1 if there is none. */
        int indexIn(List<String> headings) {
            return IntStream.range(0, headings.size())
                    .filter(i -> headings.get(i).equalsIgnoreCase(column))
                    .findFirst()
                    .orElseGet(() -> column.matches("[1-9]\\d{0,3}") && Integer.parseInt(column) <= headings.size()
                            ? Integer.parseInt(column) - 1
                            : headings.stream()
                                    .map(heading -> ColumnLabel.parse(heading).name())
                                    .toList()
                                    .indexOf(ColumnLabel.of(column, "").name()));
        }
    }

    private ColumnChoices(Map<Role, Choice> byRole, Optional<Boolean> positiveCharges) {
        this.byRole = byRole;
        this.positiveCharges = positiveCharges;
    }

    /** From entries like {@code current=I:mA}, {@code time=1} and {@code positive=discharge}. */
    public static ColumnChoices parse(List<String> entries) {
        Map<String, Role> roles = Arrays.stream(Role.values())
                .filter(role -> role != Role.CELLS)
                .collect(Collectors.toMap(Role::word, role -> role));
        Map<Role, Choice> byRole = new EnumMap<>(Role.class);
        Optional<Boolean> positiveCharges = Optional.empty();
        for (String entry : entries) {
            String[] parts = Typography.plain(entry).split(" *= *", 2);
            String key = parts[0].toLowerCase(Locale.ROOT).replace('_', '-');
            Role role = roles.get(key);
            if (parts.length < 2 || (key.equals("positive") && !parts[1].matches("(?i)(dis)?charge"))) {
                throw OPTION.error(
                        Location.quote(entry) + " is not understood",
                        "Write it like time=Clock:s,voltage=U,current=3:mA,positive=discharge.");
            } else if (key.equals("positive")) {
                positiveCharges = Optional.of(parts[1].equalsIgnoreCase("charge"));
            } else if (role == null) {
                throw OPTION.error(
                        "unknown role " + Location.quote(key), Spelling.remedy(key, new TreeSet<>(roles.keySet())));
            } else {
                byRole.put(role, choice(parts[1]));
            }
        }
        return new ColumnChoices(byRole, positiveCharges);
    }

    Optional<Choice> of(Role role) {
        return Optional.ofNullable(byRole.get(role));
    }

    Optional<Boolean> positiveCharges() {
        return positiveCharges;
    }

    private static Choice choice(String text) {
        int colon = text.lastIndexOf(':');
        String unit = text.substring(colon + 1);
        return colon > 0 && (Unit.named(unit).isPresent() || unit.matches("(?i)[fk]"))
                ? new Choice(text.substring(0, colon).strip(), unit)
                : new Choice(text, "");
    }
}
