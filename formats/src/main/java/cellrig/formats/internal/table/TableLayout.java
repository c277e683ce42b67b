package cellrig.formats.internal.table;

import cellrig.formats.BadInputException;
import cellrig.formats.ColumnLabel;
import cellrig.formats.Location;
import cellrig.formats.Typography;
import cellrig.formats.Unit;
import cellrig.formats.internal.text.DurationParser;
import cellrig.formats.internal.text.NumberParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How a text table is laid out, as far as its first lines show.
 *
 * @param separator a space stands for any run of blanks
 * @param firstDataLine counted from 1
 * @param headings one per column; empty texts if the table has no header
 * @param firstRow the first row of values
 * @param headerRows the rows that make up the header, which an export may repeat
 * @param indent how many empty cells lead the rows of values in a nested table; zero for a flat one
 */
public record TableLayout(
        char separator,
        int firstDataLine,
        List<String> headings,
        List<String> firstRow,
        List<List<String>> headerRows,
        int indent) {
    /** In order of trust: a comma can also be a decimal mark, and a blank can also be padding. */
    private static final String SEPARATORS = "\t;|, ";

    /** Goes by the first line that {@code isHeader} knows, and failing that by where the numbers are. */
    public static TableLayout detect(
            List<String> lines, Predicate<List<String>> isHeader, NumberParser numbers, Location where) {
        for (int line = 0; line < lines.size(); line++) {
            for (char separator : SEPARATORS.stripTrailing().toCharArray()) {
                if (lines.get(line).indexOf(separator) >= 0 && isHeader.test(split(lines.get(line), separator))) {
                    return under(line, lines, separator, numbers, where);
                }
            }
        }
        return byNumbers(lines, numbers, where);
    }

    /** How many empty cells lead a row. */
    public static int indentOf(List<String> cells) {
        return (int) cells.stream().takeWhile(String::isBlank).count();
    }

    private static TableLayout under(
            int header, List<String> lines, char separator, NumberParser numbers, Location where) {
        List<List<String>> rows =
                lines.stream().skip(header).map(line -> split(line, separator)).toList();
        List<String> names = rows.get(0);
        boolean hasUnits = rows.size() > 1
                && numbersIn(rows.get(1)) == 0
                && rows.get(1).stream().anyMatch(cell -> Unit.named(bare(cell)).isPresent());
        List<List<String>> headerRows = rows.subList(0, hasUnits ? 2 : 1);
        List<List<String>> values = rows.stream()
                .skip(headerRows.size())
                .filter(row -> filledWidth(row) > 0 && !isComment(row.get(0)))
                .toList();
        int indent = values.stream().anyMatch(row -> indentOf(row) == indentOf(names)) ? indentOf(names) : 0;
        List<String> firstRow = values.stream()
                .filter(row -> indentOf(row) >= indent)
                .findFirst()
                .orElseThrow(() -> noRows(where));
        values.forEach(row -> row.forEach(numbers::learn));
        requireNoWider(firstRow, names, separator, new Location(where.source(), header + rows.indexOf(firstRow) + 1L));
        return new TableLayout(
                separator,
                header + headerRows.size() + 1,
                hasUnits ? withUnits(names, rows.get(1)) : names,
                firstRow,
                headerRows,
                indent);
    }

    /** With more cells than headings, "0,5,1,25" could be two columns as well as four. */
    private static void requireNoWider(List<String> row, List<String> headings, char separator, Location where) {
        if (separator == ',' && headings.size() > 1 && filledWidth(row) > headings.size()) {
            throw where.error(
                    "the row has more values than the header has columns",
                    "If numbers have decimal commas, save the file with semicolons between columns.");
        }
    }

    private static TableLayout byNumbers(List<String> lines, NumberParser numbers, Location where) {
        char separator = separatorOf(lines, where);
        List<List<String>> rows =
                lines.stream().map(line -> split(line, separator)).toList();
        int width = usualWidth(rows);
        int first = IntStream.range(0, rows.size())
                .filter(i -> isData(rows.get(i), width))
                .findFirst()
                .orElseThrow(() -> noRows(where));
        rows.subList(first, rows.size()).forEach(row -> row.forEach(numbers::learn));
        List<String> headings = headings(lines.subList(0, first), separator, width);
        requireNoWider(rows.get(first), headings, separator, new Location(where.source(), first + 1));
        return new TableLayout(
                separator,
                first + 1,
                headings.size() > 1 ? headings : Collections.nCopies(width, ""),
                rows.get(first),
                List.of(headings),
                0);
    }

    public static boolean isComment(String firstCell) {
        return firstCell.startsWith("#") && !firstCell.matches("#[A-Z/0]+[!?A]");
    }

    private static char separatorOf(List<String> lines, Location where) {
        long[] numericRows = SEPARATORS
                .chars()
                .mapToLong(separator -> lines.stream()
                        .filter(line -> numbersIn(split(line, (char) separator)) >= 2)
                        .count())
                .toArray();
        long most = Arrays.stream(numericRows).max().orElse(0);
        if (most == 0) {
            throw noRows(where);
        }
        return SEPARATORS.charAt(IntStream.range(0, numericRows.length)
                .filter(i -> 2 * numericRows[i] >= most)
                .findFirst()
                .orElseThrow());
    }

    private static BadInputException noRows(Location where) {
        return where.error(
                "no rows of numbers were found", "Give a text table with a header and at least two columns.");
    }

    /** The last line of text above the data that is wide enough, joined with a row of units if there is one. */
    private static List<String> headings(List<String> preamble, char separator, int width) {
        List<List<String>> plain = new ArrayList<>();
        List<List<String>> comments = new ArrayList<>();
        for (String line : preamble) {
            boolean comment = isComment(line.strip());
            // A unit belongs to the word before it, even where blanks separate columns.
            String joined =
                    separator == ' ' ? line.replaceAll("\\s*/\\s*", "/").replaceAll("\\s+(?=[(\\[])", "") : line;
            List<String> cells = split(comment ? joined.strip().substring(1) : joined, separator);
            if (cells.stream().filter(cell -> !cell.isEmpty()).count() >= 2
                    && (!comment || filledWidth(cells) == width)) {
                (comment ? comments : plain).add(cells);
            }
        }
        List<List<String>> candidates = plain.isEmpty() ? comments : plain;
        if (candidates.isEmpty()) {
            return List.of();
        }
        List<String> last = candidates.get(candidates.size() - 1);
        if (candidates.size() == 1 || !isUnitRow(last)) {
            return last;
        }
        return withUnits(candidates.get(candidates.size() - 2), last);
    }

    private static List<String> withUnits(List<String> names, List<String> units) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> i < units.size()
                                && !bare(units.get(i)).matches("-*")
                                && ColumnLabel.parse(names.get(i)).knownUnit().isEmpty()
                        ? names.get(i) + " (" + bare(units.get(i)) + ")"
                        : names.get(i))
                .toList();
    }

    private static boolean isUnitRow(List<String> cells) {
        long filled = cells.stream().filter(cell -> !bare(cell).isEmpty()).count();
        return 2
                        * cells.stream()
                                .filter(cell -> Unit.named(bare(cell)).isPresent())
                                .count()
                > filled;
    }

    private static String bare(String unit) {
        return unit.replaceAll("[()\\[\\]]", "");
    }

    /** A first row with one bad value must be refused as data, not skipped as a title. */
    private static boolean isData(List<String> row, int width) {
        if (row.isEmpty() || isComment(row.get(0))) {
            return false;
        }
        boolean lacksItsFirst = row.get(0).matches("(?i)|#.*|nan|n/?a") && numbersIn(row) > 0;
        return isNumber(row.get(0))
                ? 2 * row.size() > width
                : (numbersIn(row) >= 2 || lacksItsFirst) && filledWidth(row) >= width;
    }

    private static int usualWidth(List<List<String>> rows) {
        int[] widths = rows.stream()
                .filter(row -> numbersIn(row) >= 2)
                .mapToInt(TableLayout::filledWidth)
                .sorted()
                .toArray();
        return widths[widths.length / 2];
    }

    private static int filledWidth(List<String> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    private static long numbersIn(List<String> row) {
        return row.isEmpty() || isComment(row.get(0))
                ? 0
                : row.stream().filter(TableLayout::isNumber).count();
    }

    static boolean isNumber(String cell) {
        return NumberParser.looksNumeric(cell) || DurationParser.matches(cell);
    }

    private static List<String> split(String line, char separator) {
        List<String> cells =
                CsvReader.builder()
                        .fieldSeparator(separator)
                        .allowExtraCharsAfterClosingQuote(true)
                        .ofCsvRecord(line)
                        .stream()
                        .findFirst()
                        .map(CsvRecord::getFields)
                        .orElse(List.of());
        return cells.stream()
                .map(Typography::plain)
                .filter(cell -> separator != ' ' || !cell.isEmpty())
                .toList();
    }
}
