package cellrig.formats.internal.recording;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.formats.TableReader;
import cellrig.formats.Unit;
import cellrig.formats.internal.text.DateParser;
import cellrig.formats.internal.text.UnitSymbols;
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
public final class ColumnMapping {
    private static final Unit KELVIN = new Unit(Dimension.TEMPERATURE, 1, -273.15);
    private static final List<VendorFormat> ALL = Stream.of(
                    List.of(VendorFormat.BDF), VendorFormat.KNOWN, List.of(VendorFormat.GENERIC))
            .flatMap(List::stream)
            .toList();

    private final TableReader table;
    private final List<String> firstRow;
    private final List<ColumnLabel> labels;
    private final ColumnOverrides overrides;
    private final Location where;
    private final Set<String> notes;
    private final VendorFormat vendor;
    private final ColumnRole clock;
    private final boolean dated;
    private final Map<ColumnRole, List<Source>> sources = new EnumMap<>(ColumnRole.class);

    private record Source(int index, Unit unit) {}

    /** The first row of values shows how times are written. What has to be assumed is added to {@code notes}. */
    public ColumnMapping(
            TableReader table, List<String> firstRow, ColumnOverrides overrides, Location where, Set<String> notes) {
        this.table = table;
        this.firstRow = firstRow;
        this.overrides = overrides;
        this.where = where;
        this.notes = notes;
        labels = table.labels();
        vendor = ALL.stream()
                .filter(one -> !one.equals(VendorFormat.GENERIC) && one.likelihood(labels) > 0 && hasEssentials(one))
                .max(Comparator.comparingLong(one -> one.likelihood(labels)))
                .orElse(VendorFormat.GENERIC);
        if (isOfKnownVendor()) {
            notes.add("it was read as an export from " + vendor.name());
        }
        clock = ColumnRole.CLOCKS.stream()
                .filter(role -> overrides.of(role).isPresent())
                .findFirst()
                .or(() -> ColumnRole.CLOCKS.stream()
                        .filter(role -> !vendor.find(role, labels).isEmpty())
                        .findFirst())
                .orElse(ColumnRole.TIME);
        for (ColumnRole role : ColumnRole.values()) {
            List<Integer> found = ColumnRole.CLOCKS.contains(role) && role != clock && role != ColumnRole.DATE ? List.of() : indices(role);
            if (role == clock || role == ColumnRole.VOLTAGE || role == ColumnRole.CURRENT) {
                requireOne(role, found);
            }
            sources.put(
                    role,
                    found.stream()
                            .limit(role == ColumnRole.CELLS || role == ColumnRole.TEMPERATURE ? found.size() : 1)
                            .map(index -> new Source(index, unit(role, index)))
                            .toList());
        }
        dated = clock == ColumnRole.DATE
                || DateParser.matches(firstText(of(clock).get(0).index()));
    }

    /** Whether these cells name a voltage and a current. */
    public static boolean isHeader(List<String> cells, ColumnOverrides overrides) {
        List<ColumnLabel> labels = cells.stream().map(ColumnLabel::parse).toList();
        return Stream.of(ColumnRole.VOLTAGE, ColumnRole.CURRENT)
                .allMatch(role -> overrides
                        .of(role)
                        .map(choice -> !choice.column().matches("\\d+") && choice.indexIn(cells) >= 0)
                        .orElseGet(() -> ALL.stream()
                                .anyMatch(one -> !one.find(role, labels).isEmpty())));
    }

    public boolean isBdf() {
        return vendor.equals(VendorFormat.BDF);
    }

    public boolean isOfKnownVendor() {
        return vendor.marks().isPresent();
    }

    /** The role that gives the time. */
    public ColumnRole clock() {
        return clock;
    }

    /** Whether the time is given as dates. */
    public boolean isDated() {
        return dated;
    }

    public int count(ColumnRole role) {
        return of(role).size();
    }

    /** In the present row: that of the role's first column that has one, or NaN. */
    public double value(ColumnRole role) {
        double value = Double.NaN;
        for (int i = 0; i < count(role) && Double.isNaN(value); i++) {
            value = value(role, i);
        }
        return value;
    }

    public double value(ColumnRole role, int which) {
        Source source = of(role).get(which);
        return table.value(source.index(), source.unit());
    }

    public String text(ColumnRole role) {
        return count(role) == 0 ? "" : table.text(of(role).get(0).index());
    }

    private List<Source> of(ColumnRole role) {
        return sources.getOrDefault(role, List.of());
    }

    private boolean hasEssentials(VendorFormat one) {
        Predicate<ColumnRole> has = role ->
                overrides.of(role).isPresent() || !one.find(role, labels).isEmpty();
        return ColumnRole.CLOCKS.stream().anyMatch(has) && has.test(ColumnRole.VOLTAGE) && has.test(ColumnRole.CURRENT);
    }

    private List<Integer> indices(ColumnRole role) {
        Optional<ColumnOverrides.Choice> chosen = overrides.of(role);
        if (chosen.isEmpty()) {
            List<Integer> own = vendor.find(role, labels);
            return own.isEmpty() ? VendorFormat.GENERIC.find(role, labels) : own;
        }
        int index = chosen.get().indexIn(table.headings());
        if (index < 0) {
            throw where.error(
                    "there is no column " + Location.quote(chosen.get().column()),
                    Spelling.remedy(chosen.get().column(), table.headings()));
        }
        return List.of(index);
    }

    private void requireOne(ColumnRole role, List<Integer> found) {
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

    private Unit unit(ColumnRole role, int index) {
        Dimension dimension = Objects.requireNonNullElse(role.dimension(), Dimension.FRACTION);
        String spelling = overrides
                .of(role)
                .map(ColumnOverrides.Choice::unit)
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
                && (spelling.contains(":") || firstText(index).contains(":"))) {
            return own;
        }
        if (!spelling.isEmpty() || !isOfKnownVendor()) {
            throw where.error(
                    "the column " + heading(index) + " has no known unit",
                    "Give it in the heading, or like --columns " + role.word() + "=" + (index + 1) + ":"
                            + UnitSymbols.of(dimension) + ".");
        }
        notes.add(heading(index) + " has no unit, and was taken to be in " + UnitSymbols.of(dimension));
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

    private String firstText(int index) {
        return index < firstRow.size() ? firstRow.get(index) : "";
    }

    private String heading(int index) {
        return Location.quote(table.headings().get(index));
    }
}
