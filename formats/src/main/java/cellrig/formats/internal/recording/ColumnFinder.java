package cellrig.formats.internal.recording;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from a table's headings, and from what the user says, which columns could have which role. */
final class ColumnFinder {
    private static final List<VendorFormat> ALL = Stream.of(
                    List.of(VendorFormat.BDF), VendorFormat.KNOWN, List.of(VendorFormat.GENERIC))
            .flatMap(List::stream)
            .toList();
    private static final Pattern TOTAL_TIME = Pattern.compile(".*(test|total|elapsed|run|cumulative).*");
    private static final Pattern AUXILIARY = Pattern.compile("aux\\d*");

    private final Header header;
    private final ColumnOverrides overrides;
    private final Location where;
    private final VendorFormat vendor;
    private final Map<ColumnRole, List<Integer>> found = new EnumMap<>(ColumnRole.class);
    private final Set<Integer> taken = new HashSet<>();
    private final ColumnRole clock;

    ColumnFinder(Header header, ColumnOverrides overrides, Location where) {
        this.header = header;
        this.overrides = overrides;
        this.where = where;
        vendor = ALL.stream()
                .filter(one ->
                        !one.equals(VendorFormat.GENERIC) && one.likelihood(header.labels()) > 0 && hasEssentials(one))
                .max(Comparator.comparingLong(one -> one.likelihood(header.labels())))
                .orElse(VendorFormat.GENERIC);
        fill(this::chosen);
        fill(role -> open(role, vendor));
        fill(this::byMeaning);
        if (ColumnRole.CLOCKS.stream().allMatch(role -> of(role).isEmpty())) {
            // A time stamp that holds no date is a plain count of time.
            found.put(ColumnRole.TIME, header.named("timestamps?"));
        }
        clock = ColumnRole.CLOCKS.stream()
                .filter(role -> overrides
                        .of(role)
                        .filter(choice -> !choice.isDateOrder())
                        .isPresent())
                .findFirst()
                .or(() -> ColumnRole.CLOCKS.stream()
                        .filter(role -> !of(role).isEmpty())
                        .findFirst())
                .orElse(ColumnRole.TIME);
    }

    /** Whether these cells name a voltage and a current. */
    static boolean isHeader(List<String> cells, ColumnOverrides overrides) {
        List<ColumnLabel> labels = cells.stream().map(ColumnLabel::parse).toList();
        return Stream.of(ColumnRole.VOLTAGE, ColumnRole.CURRENT)
                .allMatch(role -> overrides
                        .of(role)
                        .map(choice -> !choice.column().matches("\\d+") && choice.indexIn(cells) >= 0)
                        .orElseGet(() -> ALL.stream()
                                .anyMatch(one -> !one.find(role, labels).isEmpty())));
    }

    VendorFormat vendor() {
        return vendor;
    }

    /** The role that gives the time. */
    ColumnRole clock() {
        return clock;
    }

    /** The likeliest first. */
    List<Integer> of(ColumnRole role) {
        return found.getOrDefault(role, List.of());
    }

    /** Gives columns to the roles that have none yet. */
    private void fill(Function<ColumnRole, List<Integer>> search) {
        Map<ColumnRole, List<Integer>> more = new EnumMap<>(ColumnRole.class);
        for (ColumnRole role : ColumnRole.values()) {
            if (of(role).isEmpty() && !overrides.dropped().contains(role)) {
                more.put(role, search.apply(role));
            }
        }
        found.putAll(more);
        more.values().forEach(taken::addAll);
    }

    private List<Integer> chosen(ColumnRole role) {
        return overrides.of(role).stream()
                .map(choice -> {
                    int index = choice.indexIn(header.headings());
                    if (index < 0) {
                        throw where.error(
                                "there is no column " + Location.quote(choice.column()),
                                Spelling.remedy(choice.column(), header.headings()));
                    }
                    return index;
                })
                .toList();
    }

    /** The columns that this format names for the role and that are still free. */
    private List<Integer> open(ColumnRole role, VendorFormat format) {
        if (isCountedAlready(role)) {
            return List.of();
        }
        List<Integer> free = format.find(role, header.labels()).stream()
                .filter(index -> !taken.contains(index))
                .filter(index -> role != ColumnRole.DATE || holdsDates(index))
                .toList();
        return role.isEssential() ? format.likeliest(role, header.labels(), free) : free;
    }

    private List<Integer> byMeaning(ColumnRole role) {
        List<Integer> columns = open(role, VendorFormat.GENERIC);
        if (role == ColumnRole.TIME && !of(ColumnRole.STEP_TIME).isEmpty()) {
            // Beside a step's time, only a heading that says so is the whole test's.
            return columns.stream()
                    .filter(index -> TOTAL_TIME.matcher(header.letters(index)).matches())
                    .toList();
        }
        if (role == ColumnRole.TEMPERATURE && columns.isEmpty()) {
            return header.indices()
                    .filter(index -> AUXILIARY.matcher(header.letters(index)).matches()
                            && !taken.contains(index)
                            && header.isInDegrees(index))
                    .boxed()
                    .toList();
        }
        return columns;
    }

    /** Once a quantity has a counter, no other is looked for, but for the second of a pair. */
    private boolean isCountedAlready(ColumnRole role) {
        return Stream.of(Counted.values())
                .filter(counted -> counted.roles().contains(role))
                .anyMatch(counted -> counted.roles().stream()
                        .anyMatch(other -> overrides.dropped().contains(other)
                                || (!of(other).isEmpty() && !counted.pair().containsAll(List.of(role, other)))));
    }

    private boolean holdsDates(int index) {
        return !Double.isNaN(new DateColumn(header.letters(index)).seconds(header.firstText(index)));
    }

    private boolean hasEssentials(VendorFormat one) {
        Predicate<ColumnRole> has = role -> overrides.of(role).isPresent()
                || !one.find(role, header.labels()).isEmpty();
        return ColumnRole.CLOCKS.stream().anyMatch(has) && has.test(ColumnRole.VOLTAGE) && has.test(ColumnRole.CURRENT);
    }
}
