package cellrig.formats.internal.recording;

import cellrig.formats.ColumnLabel;
import cellrig.formats.Location;
import cellrig.formats.Typography;
import cellrig.formats.internal.text.Headings;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table's headings, with its first row of values, which shows how each column is written. */
record Header(List<String> headings, List<ColumnLabel> labels, List<String> firstRow) {
    private static final Pattern DEGREES = Pattern.compile("(?i)(\\P{L}|deg(rees?)?|o)*(c|f|celsius|fahrenheit)|℃");

    IntStream indices() {
        return IntStream.range(0, headings.size());
    }

    /** The heading without its unit, in nothing but letters and digits. */
    String letters(int index) {
        return Headings.letters(labels.get(index).name());
    }

    List<Integer> named(String pattern) {
        return indices()
                .filter(index -> letters(index).matches(pattern))
                .boxed()
                .toList();
    }

    String firstText(int index) {
        return index < firstRow.size() ? Typography.plain(firstRow.get(index)) : "";
    }

    /** As written in the heading, or in a column of units to its right; else empty. */
    String unit(int index) {
        boolean beside = index + 1 < labels.size() && letters(index + 1).matches("units?");
        return labels.get(index).unit().isEmpty() && beside
                ? firstText(index + 1)
                : labels.get(index).unit();
    }

    boolean isInDegrees(int index) {
        return DEGREES.matcher(unit(index)).matches();
    }

    /** For a message. */
    String quoted(int index) {
        return headings.get(index).isEmpty() ? "column " + (index + 1) : Location.quote(headings.get(index));
    }

    /** As it can be typed in {@code --columns}, with no need of quotes. */
    String reference(int index) {
        String heading = headings.get(index);
        return heading.matches("[A-Za-z]\\w*")
                        && headings.stream().filter(heading::equalsIgnoreCase).count() == 1
                ? heading
                : String.valueOf(index + 1);
    }
}
