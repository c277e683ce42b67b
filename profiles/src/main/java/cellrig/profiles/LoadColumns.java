package cellrig.profiles;

import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.formats.Unit;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.formats.internal.text.UnitSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which columns of a load table are its time and its values, and in what units. */
final class LoadColumns {
    private static final Unit SECONDS = Unit.named("s").orElseThrow();

    private final List<LoadHeading> headings;
    private final Optional<YamlMap> settings;
    private final Location where;
    private final int time;
    private final int value;

    /** {@code settings} may give the {@code column}, its {@code unit} and the {@code time_unit}. */
    LoadColumns(List<String> written, Optional<YamlMap> settings, Location where) {
        this.settings = settings;
        this.where = where;
        headings = written.stream().map(LoadHeading::of).toList();
        time = columns(LoadHeading::isTime).findFirst().orElse(0);
        value = setting("column").map(this::namedColumn).orElseGet(this::valueColumn);
    }

    /** Whether these cells name a time and something to play. */
    static boolean isHeader(List<String> cells) {
        List<LoadHeading> headings = cells.stream().map(LoadHeading::of).toList();
        return headings.stream().anyMatch(LoadHeading::namesTime)
                && headings.stream()
                        .anyMatch(heading -> heading.label().name().matches("current|power|speed|c.?rate|[ipv]"));
    }

    /** Whether a sheet under these cells could be played: it has a time, and something not known to be no load. */
    static boolean couldBeHeader(List<String> cells) {
        List<LoadHeading> headings = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .map(LoadHeading::of)
                .toList();
        return isHeader(cells)
                || (headings.stream()
                                .anyMatch(heading ->
                                        heading.isTime() || heading.quantity().equals(Optional.of(Dimension.TIME)))
                        && headings.stream()
                                .anyMatch(heading -> heading.namesLoad()
                                        || (!heading.isTime()
                                                && heading.quantity().isEmpty())));
    }

    static Unit playableUnit(YamlValue value) {
        return Unit.named(value.text())
                .filter(unit -> LoadHeading.PLAYABLE.contains(unit.dimension()))
                .orElseThrow(() -> value.location()
                        .error(
                                Location.quote(value.text()) + " cannot be played",
                                "Write A, mA, C, W, kW, km/h, mph or m/s."));
    }

    int time() {
        return time;
    }

    int value() {
        return value;
    }

    /** Whether each row gives how long it lasts, and not when it begins. */
    boolean hasDurations() {
        return headings.get(time).namesDuration();
    }

    Unit valueUnit() {
        LoadHeading heading = headings.get(value);
        Optional<YamlValue> declared = setting("unit");
        Optional<Unit> stated = declared.map(LoadColumns::playableUnit);
        Optional<Unit> own = heading.unit().filter(unit -> heading.hasPlayableUnit());
        if (heading.rulesOut(stated.map(Unit::dimension).orElse(Dimension.CURRENT))) {
            String cause = "the column " + name(value) + " holds "
                    + word(heading.quantity().orElseThrow()) + ", which cannot be played";
            String remedy = headings.size() > 2
                    ? "Give a column of current, C-rate, power or speed."
                    : "Give a table of current, C-rate, power or speed.";
            if (heading.written().equalsIgnoreCase("v")) {
                remedy += " Name a speed like 'Speed / km/h'.";
            }
            throw declared.isPresent() && heading.unit().isPresent()
                    ? declared.get().location().error(cause + "; the table's header gives another unit", remedy)
                    : where.error(cause, remedy);
        }
        if (own.isPresent() && stated.isPresent() && !own.equals(stated)) {
            throw declared.orElseThrow()
                    .location()
                    .error("the table's header gives another unit", "Remove 'unit', or correct the header.");
        }
        return stated.or(() -> own).orElseThrow(() -> {
            Dimension likely = heading.quantity().orElse(Dimension.CURRENT);
            String symbol = likely == Dimension.SPEED ? "km/h" : UnitSymbols.of(likely);
            return where.error(
                    "the values have no unit of current, C-rate, power or speed",
                    "Name the column like 'Current / A', or add 'unit: " + symbol + "' beside 'play'.");
        });
    }

    /** {@code first} is the first time as written, which needs no unit if it is like {@code 0:00:00}. */
    Unit timeUnit(String first) {
        LoadHeading heading = headings.get(time);
        Optional<Unit> own =
                heading.label().knownUnit().or(heading::unit).filter(unit -> unit.dimension() == Dimension.TIME);
        if (own.isEmpty() && heading.quantity().isPresent()) {
            throw where.error("the table has no column of time", "Name it like 'Time / s'.");
        }
        Optional<YamlValue> declared = setting("time_unit");
        if (declared.isPresent()) {
            Location key = declared.get().location();
            Unit stated = Unit.named(declared.get().text())
                    .filter(unit -> unit.dimension() == Dimension.TIME)
                    .orElseThrow(() -> key.error(
                            Location.quote(declared.get().text()) + " is no unit of time", "Write ms, s, min or h."));
            if (!own.orElse(stated).equals(stated)) {
                throw key.error(
                        "the table's header gives another unit of time", "Remove 'time_unit', or correct the header.");
            }
            return stated;
        }
        boolean needsNone = heading.label().name().isEmpty()
                || heading.label().unit().matches("(?i)h+:m+:s+(\\.\\w+)?")
                || first.matches("\\d+:\\d\\d:\\d\\d([.,]\\d+)?");
        return own.or(() -> Optional.of(SECONDS).filter(unit -> needsNone))
                .orElseThrow(() -> where.error(
                        "the time column " + name(time) + " has no known unit",
                        "Name it like 'Time / s', or add 'time_unit: s' beside 'play'."));
    }

    /** The columns that are not played, and a heading that seems to say something other than what is. */
    List<String> warnings(Unit played) {
        List<String> warnings = new ArrayList<>();
        boolean headed =
                columns(heading -> !heading.written().isEmpty()).findAny().isPresent();
        List<String> ignored = columns(heading -> !headed || !heading.written().isEmpty())
                .filter(i -> i != time && i != value)
                .mapToObj(this::name)
                .toList();
        if (!ignored.isEmpty()) {
            warnings.add("the column " + name(value) + " is played, and " + String.join(", ", ignored)
                    + (ignored.size() == 1 ? " is" : " are")
                    + " ignored. A table sets one load, and no limit or temperature");
        }
        LoadHeading heading = headings.get(value);
        boolean otherQuantity =
                heading.namesLoad() && !word(heading.quantity().orElseThrow()).equals(word(played.dimension()));
        boolean strangeUnit =
                !heading.label().unit().isEmpty() && heading.label().knownUnit().isEmpty();
        if (otherQuantity || strangeUnit) {
            warnings.add("the column " + name(value) + " is played as " + word(played.dimension())
                    + setting("unit").map(unit -> " in " + unit.text()).orElse("")
                    + ". Check that its heading means that");
        }
        return warnings;
    }

    private int namedColumn(YamlValue name) {
        String text = name.text();
        return columns(heading -> heading.written().equalsIgnoreCase(text)
                        || heading.label().name().equalsIgnoreCase(text))
                .boxed()
                .findFirst()
                .or(() -> columns(heading -> true)
                        .filter(i -> text.equals(Integer.toString(i + 1)))
                        .boxed()
                        .findFirst())
                .map(column -> {
                    if (column == time) {
                        throw name.location()
                                .error("the column " + name(time) + " is the time", "Name the column of the load.");
                    }
                    return column;
                })
                .orElseThrow(() -> name.location()
                        .error(
                                "the table has no column " + Location.quote(text),
                                Spelling.remedy(
                                        text,
                                        columns(heading -> true)
                                                .mapToObj(i -> headings.get(i)
                                                                .written()
                                                                .isEmpty()
                                                        ? Integer.toString(i + 1)
                                                        : headings.get(i).written())
                                                .toList())));
    }

    /** The only one with a unit of load, or else with the name of one, or else with any heading. */
    private int valueColumn() {
        List<Predicate<LoadHeading>> tests = List.of(
                heading ->
                        heading.hasPlayableUnit() && heading.label().knownUnit().isPresent(),
                LoadHeading::namesLoad,
                heading -> !heading.written().isEmpty(),
                heading -> true);
        int[] found = tests.stream()
                .map(test -> columns(test).filter(i -> i != time).toArray())
                .filter(columns -> columns.length > 0)
                .findFirst()
                .orElse(new int[0]);
        if (found.length == 1) {
            return found[0];
        }
        String names = Arrays.stream(found).mapToObj(this::name).collect(Collectors.joining(", "));
        if (Arrays.stream(found).allMatch(i -> headings.get(i).rulesOut(Dimension.SPEED))) {
            throw where.error(
                    "none of the columns " + names + " can be played",
                    "Give a table of current, C-rate, power or speed.");
        }
        throw where.error(
                "it is not clear which column to play: " + names,
                "Give its heading or number beside 'play', like 'column: " + (found[0] + 1) + "'.");
    }

    private IntStream columns(Predicate<LoadHeading> test) {
        return IntStream.range(0, headings.size()).filter(i -> test.test(headings.get(i)));
    }

    private String name(int column) {
        String written = headings.get(column).written();
        return written.isEmpty() ? "number " + (column + 1) : Location.quote(written);
    }

    private Optional<YamlValue> setting(String key) {
        return settings.flatMap(map -> map.optional(key));
    }

    private static String word(Dimension quantity) {
        return switch (quantity) {
            case C_RATE -> "a current";
            case CHARGE -> "a capacity";
            case FRACTION -> "a state of charge";
            case ENERGY -> "an energy";
            case AREA -> "an area";
            default -> "a " + quantity.name().toLowerCase(Locale.ROOT);
        };
    }
}
