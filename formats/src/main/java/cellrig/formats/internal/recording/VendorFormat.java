package cellrig.formats.internal.recording;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Dimension;
import cellrig.formats.Library;
import cellrig.formats.Unit;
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
record VendorFormat(String name, Optional<Pattern> marks, List<Pattern> proofs, Map<ColumnRole, List<Pattern>> names) {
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
    static int direction(String state) {
        String word = state.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
        return DISCHARGING.matcher(word).matches() ? -1 : CHARGING.matcher(word).matches() ? 1 : 0;
    }

    /** Whether this is one maker's, and not a standard or anyone's. */
    boolean isKnown() {
        return marks.isPresent();
    }

    /** Many makers share a heading or two, so a maker is named only where all of its proofs are found. */
    boolean isSure(List<ColumnLabel> labels) {
        return !proofs.isEmpty()
                && proofs.stream()
                        .allMatch(proof -> labels.stream()
                                .anyMatch(label -> proof.matcher(letters(label)).matches()));
    }

    /** Those of the columns that have the role's most preferred name. */
    List<Integer> likeliest(ColumnRole role, List<ColumnLabel> labels, List<Integer> columns) {
        return names.getOrDefault(role, List.of()).stream()
                .map(name -> columns.stream()
                        .filter(i -> name.matcher(letters(labels.get(i))).matches())
                        .toList())
                .filter(matching -> !matching.isEmpty())
                .findFirst()
                .orElse(List.of());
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
        Dimension own = role.dimension();
        Dimension stated = label.knownUnit().map(Unit::dimension).orElse(null);
        boolean initial = letters(label).equals("t");
        if (own == Dimension.TEMPERATURE) {
            // A lone C is read as a C-rate, and the 1 of "Temp 1" as a fraction.
            return stated == null
                    ? !(initial && label.unit().isEmpty()) && !label.unit().contains("/")
                    : stated == own || stated == Dimension.C_RATE || stated == Dimension.FRACTION;
        }
        if (stated == null) {
            return label.unit().isEmpty()
                    || !(initial || (Counted.isCounter(role) && label.unit().contains("/")));
        }
        return stated == Objects.requireNonNullElse(own, Dimension.FRACTION)
                || (role == ColumnRole.DATE && stated == Dimension.TIME)
                || (role == ColumnRole.CYCLE && stated == Dimension.C_RATE);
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
            entry.optional(role.word().replace('-', '_')).ifPresent(list -> names.put(role, patterns(list)));
        }
        return new VendorFormat(
                entry.optional("name").map(YamlValue::text).orElse(name),
                entry.optional("marks").map(marks -> Pattern.compile(marks.text())),
                entry.optional("proofs").map(VendorFormat::patterns).orElse(List.of()),
                names);
    }

    private static List<Pattern> patterns(YamlValue list) {
        return list.items().stream().map(item -> Pattern.compile(item.text())).toList();
    }
}
