package cellrig.formats.internal.recording;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.formats.Typography;
import cellrig.formats.Unit;
import cellrig.formats.internal.text.Headings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The entries of {@code --columns}, parsed: which column has which role, and how the current is signed. */
public final class ColumnOverrides {
    private static final Location OPTION = Location.of("--columns");

    private final Map<ColumnRole, Choice> byRole;
    private final Set<ColumnRole> dropped;
    private final Optional<Boolean> positiveCharges;

    /** {@code column} is a heading, or a number counted from 1. {@code unit} may be empty. */
    record Choice(String column, String unit) {
        /** Whether this only says how a date is written, so that the dates need not be the clock. */
        boolean isDateOrder() {
            return unit.matches("(?i)dmy|mdy");
        }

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
                                    .indexOf(Headings.words(column)));
        }
    }

    private ColumnOverrides(
            Map<ColumnRole, Choice> byRole, Set<ColumnRole> dropped, Optional<Boolean> positiveCharges) {
        this.dropped = dropped;
        this.byRole = byRole;
        this.positiveCharges = positiveCharges;
    }

    public static ColumnOverrides parse(List<String> entries) {
        Map<String, ColumnRole> roles = Arrays.stream(ColumnRole.values())
                .filter(role -> role != ColumnRole.CELLS)
                .collect(Collectors.toMap(ColumnRole::word, role -> role));
        Map<ColumnRole, Choice> byRole = new EnumMap<>(ColumnRole.class);
        Set<ColumnRole> dropped = EnumSet.noneOf(ColumnRole.class);
        Optional<Boolean> positiveCharges = Optional.empty();
        for (String entry : entries) {
            String[] parts = Typography.plain(entry).split(" *= *", 2);
            String key = key(parts[0]);
            ColumnRole role = roles.get(key);
            if (parts.length < 2 || (key.equals("positive") && !parts[1].matches("(?i)(dis)?charge"))) {
                throw OPTION.error(
                        Location.quote(entry) + " is not understood",
                        "Write it like time=Clock:s,voltage=U,current=3:mA,positive=discharge.");
            } else if (key.equals("positive")) {
                positiveCharges = Optional.of(parts[1].equalsIgnoreCase("charge"));
            } else if (role == null) {
                throw OPTION.error(
                        "unknown role " + Location.quote(key), Spelling.remedy(key, new TreeSet<>(roles.keySet())));
            } else if (parts[1].equalsIgnoreCase("none") && role != ColumnRole.VOLTAGE && role != ColumnRole.CURRENT) {
                byRole.remove(role);
                dropped.add(role);
            } else {
                dropped.remove(role);
                byRole.put(role, choice(parts[1]));
            }
        }
        return new ColumnOverrides(byRole, dropped, positiveCharges);
    }

    /** Whether an entry may begin with this, before its {@code =}. */
    public static boolean isKey(String text) {
        String key = key(Typography.plain(text).strip());
        return key.equals("positive")
                || Arrays.stream(ColumnRole.values())
                        .anyMatch(role -> role.word().equals(key));
    }

    private static String key(String text) {
        return text.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Optional<Choice> of(ColumnRole role) {
        return Optional.ofNullable(byRole.get(role));
    }

    /** The roles that were given a column. */
    Set<ColumnRole> roles() {
        return byRole.keySet();
    }

    /** The roles that are to have no column. */
    Set<ColumnRole> dropped() {
        return dropped;
    }

    boolean isEmpty() {
        return byRole.isEmpty() && dropped.isEmpty() && positiveCharges.isEmpty();
    }

    Optional<Boolean> positiveCharges() {
        return positiveCharges;
    }

    private static Choice choice(String text) {
        int colon = text.lastIndexOf(':');
        String unit = text.substring(colon + 1);
        return colon > 0 && (Unit.named(unit).isPresent() || unit.matches("(?i)[fk]|dmy|mdy"))
                ? new Choice(text.substring(0, colon).strip(), unit)
                : new Choice(text, "");
    }
}
