package cellrig.formats.internal.recording;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Dimension;
import cellrig.formats.Library;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.formats.internal.text.Headings;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How one maker's exports name their columns, as {@code vendors.yaml} gives it. */
public record VendorFormat(String name, Optional<Pattern> marks, Map<ColumnRole, List<Pattern>> names) {
    private static final YamlMap FILE = YamlValue.read(new Library("vendor", VendorFormat.class, "/cellrig/formats")
                    .builtIn("vendors")
                    .orElseThrow())
            .map();

    static final VendorFormat BDF = read("BDF", FILE);
    static final VendorFormat GENERIC = read("anyone", FILE);
    static final List<VendorFormat> KNOWN = known(FILE.required("vendors", "").map());

    private static final Pattern DISCHARGING =
            Pattern.compile(FILE.required("discharging", "").text());
    private static final Pattern CHARGING =
            Pattern.compile(FILE.required("charging", "").text());

    /** 1 for a state that charges, -1 for one that discharges, and 0 for any other. */
    public static int direction(String state) {
        String word = state.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
        return DISCHARGING.matcher(word).matches() ? -1 : CHARGING.matcher(word).matches() ? 1 : 0;
    }

    /** The columns that could have this role, the likeliest first. */
    List<Integer> find(ColumnRole role, List<ColumnLabel> labels) {
        return names.getOrDefault(role, List.of()).stream()
                .flatMap(name -> IntStream.range(0, labels.size())
                        .filter(i -> name.matcher(letters(labels.get(i))).matches() && suits(role, labels.get(i)))
                        .boxed())
                .distinct()
                .toList();
    }

    /** How much of a header this vendor explains; zero if its marks are missing. */
    long likelihood(List<ColumnLabel> labels) {
        long marked = marks.map(pattern -> labels.stream()
                        .filter(label -> pattern.matcher(letters(label)).matches())
                        .count())
                .orElse(0L);
        return marks.isPresent() && marked == 0
                ? 0
                : marked
                        + names.keySet().stream()
                                .filter(role -> !find(role, labels).isEmpty())
                                .count();
    }

    /** A unit of another dimension rules a column out: {@code T (°C)} is no time. */
    private static boolean suits(ColumnRole role, ColumnLabel label) {
        return role.dimension() == Dimension.TEMPERATURE
                || label.knownUnit()
                        .map(unit ->
                                unit.dimension() == Objects.requireNonNullElse(role.dimension(), Dimension.FRACTION))
                        .orElse(!(role == ColumnRole.TIME
                                && letters(label).equals("t")
                                && !label.unit().isEmpty()));
    }

    private static String letters(ColumnLabel label) {
        return Headings.letters(label.name());
    }

    private static List<VendorFormat> known(YamlMap vendors) {
        return vendors.keys().stream().map(name -> read(name, vendors)).toList();
    }

    private static VendorFormat read(String name, YamlMap holder) {
        YamlMap entry = holder.required(name.toLowerCase(Locale.ROOT), "").map();
        Map<ColumnRole, List<Pattern>> names = new EnumMap<>(ColumnRole.class);
        for (ColumnRole role : ColumnRole.values()) {
            entry.optional(role.word().replace('-', '_'))
                    .ifPresent(list -> names.put(
                            role,
                            list.items().stream()
                                    .map(item -> Pattern.compile(item.text()))
                                    .toList()));
        }
        return new VendorFormat(
                entry.optional("name").map(YamlValue::text).orElse(name),
                entry.optional("marks").map(marks -> Pattern.compile(marks.text())),
                names);
    }
}
