package cellrig.formats;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which column of one recording has which role, and in what unit. */
final class Columns {
    private static final Unit KELVIN = new Unit(Dimension.TEMPERATURE, 1, -273.15);
    private static final List<Vendor> ALL = Stream.of(List.of(Vendor.BDF), Vendor.KNOWN, List.of(Vendor.ANYONE))
            .flatMap(List::stream)
            .toList();

    private final TableReader table;
    private final List<ColumnLabel> labels;
    private final ColumnChoices choices;
    private final Location where;
    private final Set<String> notes;
    private final Vendor vendor;
    private final Role clock;
    private final boolean dated;
    private final Map<Role, List<Source>> sources = new EnumMap<>(Role.class);

    private record Source(int index, Unit unit) {}

    Columns(TableReader table, ColumnChoices choices, Location where, Set<String> notes) {
        this.table = table;
        this.choices = choices;
        this.where = where;
        this.notes = notes;
        labels = table.labels();
        vendor = ALL.stream()
                .filter(one -> !one.equals(Vendor.ANYONE) && one.likelihood(labels) > 0 && hasEssentials(one))
                .max(Comparator.comparingLong(one -> one.likelihood(labels)))
                .orElse(Vendor.ANYONE);
        if (isOfKnownVendor()) {
            notes.add("it was read as an export from " + vendor.name());
        }
        clock = Role.CLOCKS.stream()
                .filter(role -> choices.of(role).isPresent())
                .findFirst()
                .or(() -> Role.CLOCKS.stream()
                        .filter(role -> !vendor.find(role, labels).isEmpty())
                        .findFirst())
                .orElse(Role.TIME);
        for (Role role : Role.values()) {
            List<Integer> found = Role.CLOCKS.contains(role) && role != clock ? List.of() : indices(role);
            if (role == clock || role == Role.VOLTAGE || role == Role.CURRENT) {
                requireOne(role, found);
            }
            sources.put(
                    role,
                    found.stream()
                            .limit(role == Role.CELLS || role == Role.TEMPERATURE ? found.size() : 1)
                            .map(index -> new Source(index, unit(role, index)))
                            .toList());
        }
        dated = clock == Role.DATE
                || Dates.matches(table.firstText(of(clock).get(0).index()));
    }

    /** Whether these cells name a voltage and a current. */
    static boolean isHeader(List<String> cells, ColumnChoices choices) {
        List<ColumnLabel> labels = cells.stream().map(ColumnLabel::parse).toList();
        return Stream.of(Role.VOLTAGE, Role.CURRENT)
                .allMatch(role -> choices.of(role)
                        .map(choice -> !choice.column().matches("\\d+") && choice.indexIn(cells) >= 0)
                        .orElseGet(() -> ALL.stream()
                                .anyMatch(one -> !one.find(role, labels).isEmpty())));
    }

    boolean isBdf() {
        return vendor.equals(Vendor.BDF);
    }

    boolean isOfKnownVendor() {
        return vendor.marks().isPresent();
    }

    /** The role that gives the time. */
    Role clock() {
        return clock;
    }

    /** Whether the time is given as dates. */
    boolean isDated() {
        return dated;
    }

    int count(Role role) {
        return of(role).size();
    }

    /** In the present row: that of the role's first column that has one, or NaN. */
    double value(Role role) {
        double value = Double.NaN;
        for (int i = 0; i < count(role) && Double.isNaN(value); i++) {
            value = value(role, i);
        }
        return value;
    }

    double value(Role role, int which) {
        Source source = of(role).get(which);
        return table.value(source.index(), source.unit());
    }

    String text(Role role) {
        return count(role) == 0 ? "" : table.text(of(role).get(0).index());
    }

    private List<Source> of(Role role) {
        return sources.getOrDefault(role, List.of());
    }

    private boolean hasEssentials(Vendor one) {
        Predicate<Role> has =
                role -> choices.of(role).isPresent() || !one.find(role, labels).isEmpty();
        return Role.CLOCKS.stream().anyMatch(has) && has.test(Role.VOLTAGE) && has.test(Role.CURRENT);
    }

    private List<Integer> indices(Role role) {
        Optional<ColumnChoices.Choice> chosen = choices.of(role);
        if (chosen.isEmpty()) {
            List<Integer> own = vendor.find(role, labels);
            return own.isEmpty() ? Vendor.ANYONE.find(role, labels) : own;
        }
        int index = chosen.get().indexIn(table.headings());
        if (index < 0) {
            throw where.error(
                    "there is no column " + Location.quote(chosen.get().column()),
                    Spelling.remedy(chosen.get().column(), table.headings()));
        }
        return List.of(index);
    }

    private void requireOne(Role role, List<Integer> found) {
        if (found.isEmpty()) {
            throw where.error(
                    "there is no column of " + role.word() + " in "
                            + Location.quote(String.join(",", table.headings())),
                    "Say which it is, like --columns " + role.word() + "=HEADING, or by its number.");
        }
        if (found.size() > 1 && !isOfKnownVendor()) {
            throw where.error(
                    "two columns could be the " + role.word() + ": " + heading(found.get(0)) + " and "
                            + heading(found.get(1)),
                    "Choose one, like --columns " + role.word() + "=" + (found.get(0) + 1) + ".");
        }
    }

    private Unit unit(Role role, int index) {
        Dimension dimension = Objects.requireNonNullElse(role.dimension(), Dimension.FRACTION);
        String spelling = choices.of(role)
                .map(ColumnChoices.Choice::unit)
                .filter(unit -> !unit.isEmpty())
                .orElse(labels.get(index).unit());
        Unit own = new Unit(dimension, 1, 0);
        Optional<Unit> named = Unit.named(spelling).filter(unit -> unit.dimension() == dimension);
        if (named.isPresent() || role.dimension() == null) {
            return named.orElse(own);
        }
        if (dimension == Dimension.TEMPERATURE) {
            return temperatureUnit(spelling, index);
        }
        if (dimension == Dimension.TIME
                && (spelling.contains(":") || table.firstText(index).contains(":"))) {
            return own;
        }
        if (!spelling.isEmpty() || !isOfKnownVendor()) {
            throw where.error(
                    "the column " + heading(index) + " has no known unit",
                    "Give it in the heading, or like --columns " + role.word() + "=" + (index + 1) + ":"
                            + dimension.symbol() + ".");
        }
        notes.add(heading(index) + " has no unit, and was taken to be in " + dimension.symbol());
        return own;
    }

    /** The degree sign seldom survives an export. */
    private Unit temperatureUnit(String spelling, int index) {
        String letters = spelling.toLowerCase(Locale.ROOT).replaceAll("[^a-z]|deg(rees?)?", "");
        if (!letters.matches("[cfk]")) {
            notes.add(heading(index) + " has no clear unit, and was taken to be in degC");
        }
        return letters.equals("k")
                ? KELVIN
                : Unit.named(letters.equals("f") ? "degF" : "degC").orElseThrow();
    }

    private String heading(int index) {
        return Location.quote(table.headings().get(index));
    }
}
