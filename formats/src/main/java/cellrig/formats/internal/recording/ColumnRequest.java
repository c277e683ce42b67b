package cellrig.formats.internal.recording;

import cellrig.formats.BadInputException;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Unit;
import cellrig.formats.internal.text.UnitSymbols;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the one message that asks for all that is missing, with the whole {@code --columns} to paste. */
final class ColumnRequest {
    private final Header header;
    private final ColumnFinder finder;
    private final ColumnOverrides overrides;
    private final Location where;

    ColumnRequest(Header header, ColumnFinder finder, ColumnOverrides overrides, Location where) {
        this.header = header;
        this.finder = finder;
        this.overrides = overrides;
        this.where = where;
    }

    /** What keeps the role from having one column, if anything does. */
    Optional<String> lack(ColumnRole role) {
        List<Integer> found = finder.of(role);
        if (found.size() > 1 && role.isEssential() && !finder.vendor().isKnown()) {
            return Optional.of("two columns could be the " + role.word() + ": " + header.quoted(found.get(0)) + " and "
                    + header.quoted(found.get(1)));
        }
        return found.isEmpty() ? Optional.of("there is no column of " + role.word()) : Optional.empty();
    }

    /** {@code units} holds those that are known or likely; any other is offered as the dimension's own. */
    BadInputException error(List<String> causes, Map<ColumnRole, Unit> units) {
        List<ColumnRole> essentials = List.of(finder.clock(), ColumnRole.VOLTAGE, ColumnRole.CURRENT);
        boolean absent = essentials.stream().anyMatch(role -> finder.of(role).isEmpty());
        String cause = String.join("; ", causes);
        if (header.headings().stream().allMatch(String::isEmpty)) {
            cause = "the table has no header, so " + cause;
        } else if (absent) {
            cause += ". The headings are "
                    + header.indices().limit(40).mapToObj(header::quoted).collect(Collectors.joining(", "));
        }
        Set<ColumnRole> roles = new LinkedHashSet<>(essentials);
        roles.addAll(overrides.roles());
        List<String> entries = new ArrayList<>();
        roles.forEach(role -> entries.add(entry(role, units.get(role))));
        overrides.dropped().forEach(role -> entries.add(role.word() + "=none"));
        overrides.positiveCharges().ifPresent(charges -> entries.add("positive=" + (charges ? "charge" : "discharge")));
        return where.error(
                cause,
                (absent ? "Put a heading or a column's number for COLUMN, check" : "Check")
                        + " each unit, and pass --columns " + String.join(",", entries));
    }

    private String entry(ColumnRole role, @Nullable Unit unit) {
        List<Integer> found = finder.of(role);
        String column = found.isEmpty() ? "COLUMN" : header.reference(found.get(0));
        Dimension dimension = role.dimension();
        String symbol = dimension == null || (unit == null && !role.isEssential())
                ? overrides.of(role).map(ColumnOverrides.Choice::unit).orElse("")
                : symbol(unit == null ? ColumnUnits.own(dimension) : unit);
        return role.word() + "=" + column + (symbol.isEmpty() ? "" : ":" + symbol);
    }

    /** Empty for a unit that has no short symbol. */
    static String symbol(Unit unit) {
        String own = UnitSymbols.of(unit.dimension());
        return Stream.of(own, "m" + own, "u" + own, "k" + own, "min", "h", "d", "degF", "%")
                .filter(symbol -> Unit.named(symbol).equals(Optional.of(unit)))
                .findFirst()
                .orElse(unit.dimension() == Dimension.TEMPERATURE ? "K" : "");
    }
}
