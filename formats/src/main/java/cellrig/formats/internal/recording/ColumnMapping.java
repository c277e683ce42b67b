package cellrig.formats.internal.recording;

import cellrig.formats.BadInputException;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.TableReader;
import cellrig.formats.Unit;
import cellrig.formats.internal.text.DateParser;
import cellrig.formats.internal.text.UnitSymbols;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the present row of one table by role, each value in its dimension's own unit. */
public final class ColumnMapping {
    private static final Pattern BDF_HEADING =
            Pattern.compile("Test Time / s|Voltage / V|Current / A|test_time_second|voltage_volt|current_ampere");

    private final TableReader table;
    private final Supplier<List<String>> outerCells;
    private final Header header;
    private final Location where;
    private final ColumnOverrides overrides;
    private final ColumnFinder finder;
    private final ColumnRequest request;
    private final Map<ColumnRole, Source[]> sources = new EnumMap<>(ColumnRole.class);
    private final Set<ColumnRole> unitless = EnumSet.noneOf(ColumnRole.class);
    private final Set<String> notes = new LinkedHashSet<>();
    private final boolean dated;

    private record Source(int index, Unit unit) {}

    /** {@code outerCells} gives the latest row of a level above, in a nested table. */
    public ColumnMapping(
            TableReader table,
            List<String> firstRow,
            Supplier<List<String>> outerCells,
            ColumnOverrides overrides,
            Location where) {
        this.table = table;
        this.outerCells = outerCells;
        this.overrides = overrides;
        this.where = where;
        header = new Header(table.headings(), table.labels(), firstRow);
        finder = new ColumnFinder(header, overrides, where);
        request = new ColumnRequest(header, finder, overrides, where);
        if (finder.vendor().isSure(header.labels())) {
            notes.add("it was read as an export from " + finder.vendor().name());
        }
        for (ColumnRole role : ColumnRole.values()) {
            boolean idleClock = role != ColumnRole.DATE && role != clock() && ColumnRole.CLOCKS.contains(role);
            int most = role == ColumnRole.CELLS || role == ColumnRole.TEMPERATURE ? Integer.MAX_VALUE : 1;
            sources.put(
                    role,
                    finder.of(role).stream()
                            .limit(idleClock ? 0 : most)
                            .map(index -> new Source(index, unit(role, index)))
                            .toArray(Source[]::new));
        }
        if (essentials().anyMatch(role -> request.lack(role).isPresent())) {
            throw askForColumns();
        }
        dated = clock() == ColumnRole.DATE || DateParser.matches(header.firstText(index(clock(), 0)));
        if (dated) {
            sources.put(ColumnRole.DATE, of(clock()));
        }
        noteWhatTheVoltageIs();
    }

    /** Whether these cells name a voltage and a current. */
    public static boolean isHeader(List<String> cells, ColumnOverrides overrides) {
        return ColumnFinder.isHeader(cells, overrides);
    }

    TableReader table() {
        return table;
    }

    List<String> outerCells() {
        return outerCells.get();
    }

    Location where() {
        return where;
    }

    Header header() {
        return header;
    }

    ColumnOverrides overrides() {
        return overrides;
    }

    /** Whether the headings are BDF's to the letter, which fixes the units and the sign. */
    boolean isBdf() {
        return essentials()
                .allMatch(role -> BDF_HEADING
                        .matcher(header.headings().get(index(role, 0)))
                        .matches());
    }

    /** Whether the headings are like BDF's, so that positive current charges unless the rows show otherwise. */
    boolean resemblesBdf() {
        return finder.vendor().equals(VendorFormat.BDF);
    }

    boolean isOfKnownVendor() {
        return finder.vendor().isKnown();
    }

    /** The role that gives the time. */
    ColumnRole clock() {
        return finder.clock();
    }

    /** Whether the time is given as dates. */
    boolean isDated() {
        return dated;
    }

    Stream<ColumnRole> essentials() {
        return Stream.of(clock(), ColumnRole.VOLTAGE, ColumnRole.CURRENT);
    }

    /** Whether neither the heading nor the user gives a known unit. */
    boolean isUnitless(ColumnRole role) {
        return unitless.contains(role);
    }

    /** Whether the column has no unit, and nothing but the rows can tell it. */
    boolean needsUnit(ColumnRole role) {
        return isUnitless(role)
                && (!isOfKnownVendor() || !header.unit(index(role, 0)).isEmpty());
    }

    boolean hasUsersUnit(ColumnRole role) {
        return overrides.of(role).filter(choice -> !choice.unit().isEmpty()).isPresent();
    }

    /** Reads a column that has no unit in this one from now on. */
    void settle(ColumnRole role, Unit unit) {
        sources.put(role, new Source[] {new Source(index(role, 0), unit)});
        unitless.remove(role);
    }

    /** The one message for every essential column that is absent, doubtful or without a unit. */
    BadInputException askForColumns() {
        return askForColumns(ColumnRole.VOLTAGE, "", 1);
    }

    /** The same, where the rows give reason to think that one column's unit is {@code factor} times the stated one. */
    BadInputException askForColumns(ColumnRole doubted, String reason, double factor) {
        List<String> causes = new ArrayList<>();
        Map<ColumnRole, Unit> units = new EnumMap<>(ColumnRole.class);
        essentials().forEach(role -> {
            request.lack(role).ifPresent(causes::add);
            if (count(role) == 0) {
                return;
            }
            units.put(role, of(role)[0].unit());
            if (role == ColumnRole.VOLTAGE && looksLikeMillivolts()) {
                causes.add(heading(role) + " begins at " + header.firstText(index(role, 0)) + ", which looks like mV");
                units.put(role, Unit.named("mV").orElseThrow());
            } else if (role == doubted && !reason.isEmpty()) {
                Unit stated = of(role)[0].unit();
                causes.add(reason);
                units.put(role, new Unit(stated.dimension(), stated.scale() * factor, 0));
            } else if (needsUnit(role)) {
                causes.add("the " + role.word() + ", " + heading(role) + ", has no known unit");
            }
        });
        return request.error(causes, units);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    int count(ColumnRole role) {
        return of(role).length;
    }

    int index(ColumnRole role, int which) {
        return of(role)[which].index();
    }

    /** For a message. */
    String heading(ColumnRole role) {
        return header.quoted(index(role, 0));
    }

    /** NaN if the role has no column. */
    double value(ColumnRole role) {
        Source[] columns = of(role);
        return columns.length == 0 ? Double.NaN : value(role, columns[0]);
    }

    double value(ColumnRole role, int which) {
        return value(role, of(role)[which]);
    }

    String text(ColumnRole role) {
        return count(role) == 0 ? "" : table.text(index(role, 0));
    }

    /** A column that nobody asked for must not keep the others from being read. */
    private double value(ColumnRole role, Source source) {
        try {
            return table.value(source.index(), source.unit());
        } catch (BadInputException e) {
            if (role.isEssential() || isBdf() || overrides.of(role).isPresent()) {
                throw e;
            }
            notes.add(header.quoted(source.index()) + " has cells that are not numbers, which were left out");
            return Double.NaN;
        }
    }

    private Source[] of(ColumnRole role) {
        return Objects.requireNonNull(sources.get(role));
    }

    boolean looksLikeMillivolts() {
        if (count(ColumnRole.VOLTAGE) == 0 || hasUsersUnit(ColumnRole.VOLTAGE)) {
            return false;
        }
        String first = header.firstText(index(ColumnRole.VOLTAGE, 0));
        return of(ColumnRole.VOLTAGE)[0].unit().scale() == 1
                && first.matches("\\d{4,6}([.,]\\d*)?")
                && Double.parseDouble(first.replace(',', '.')) > VoltageCheck.HIGHEST_V;
    }

    private void noteWhatTheVoltageIs() {
        if (count(ColumnRole.CELLS) > 1) {
            notes.add("it has the voltages of " + count(ColumnRole.CELLS)
                    + " cells, so replay, fit and score need --series " + count(ColumnRole.CELLS));
        }
        if (header.letters(index(ColumnRole.VOLTAGE, 0)).equals("ewe")
                && !header.named("ece").isEmpty()) {
            notes.add(heading(ColumnRole.VOLTAGE) + " is one electrode's potential; export Ewe-Ece for the cell's");
        }
    }

    private Unit unit(ColumnRole role, int index) {
        Dimension dimension = role.dimension();
        if (dimension == null) {
            return ColumnUnits.own(Dimension.FRACTION);
        }
        String spelling = overrides
                .of(role)
                .map(ColumnOverrides.Choice::unit)
                .filter(unit -> !unit.isEmpty())
                .orElse(header.unit(index));
        Optional<Unit> stated = ColumnUnits.stated(dimension, spelling, header, index);
        if (stated.isPresent()) {
            return stated.get();
        }
        if (dimension == Dimension.TEMPERATURE) {
            Optional<Unit> kelvin = ColumnUnits.kelvinBySize(header.firstText(index));
            if (kelvin.isPresent() || index == finder.of(role).get(0)) {
                notes.add(header.quoted(index) + " has no clear unit, and was taken to be in "
                        + (kelvin.isPresent() ? "K" : "degC"));
            }
            return kelvin.orElse(ColumnUnits.own(dimension));
        }
        if (role.isEssential() || (Counted.isCounter(role) && !hasUsersUnit(role))) {
            unitless.add(role);
        } else if (spelling.isEmpty() && isOfKnownVendor()) {
            notes.add(header.quoted(index) + " has no unit, and was taken to be in " + UnitSymbols.of(dimension));
        } else {
            throw where.error(
                    "the column " + header.quoted(index) + " has no known unit",
                    "Give it in the heading, or like --columns " + role.word() + "=" + (index + 1) + ":"
                            + UnitSymbols.of(dimension) + ".");
        }
        return ColumnUnits.own(dimension);
    }
}
