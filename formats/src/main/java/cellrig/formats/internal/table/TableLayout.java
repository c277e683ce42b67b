package cellrig.formats.internal.table;

import static cellrig.formats.internal.table.RowShapes.cell;
import static cellrig.formats.internal.table.RowShapes.filled;
import static cellrig.formats.internal.table.RowShapes.filledWidth;
import static cellrig.formats.internal.table.RowShapes.indentOf;
import static cellrig.formats.internal.table.RowShapes.isComment;
import static cellrig.formats.internal.table.RowShapes.isNumber;
import static cellrig.formats.internal.table.RowShapes.isTitle;
import static cellrig.formats.internal.table.RowShapes.isUnitRow;
import static cellrig.formats.internal.table.RowShapes.numbersIn;
import static cellrig.formats.internal.table.RowShapes.unitIn;

import cellrig.formats.BadInputException;
import cellrig.formats.ColumnLabel;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Typography;
import cellrig.formats.Unit;
import cellrig.formats.internal.text.NumberParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
    static final String SEPARATORS = "\t;|, ";

    /** How many columns there are, without the empty ones that a separator at the end of each line makes. */
    public int width() {
        return Math.max(filledWidth(headings), filledWidth(firstRow));
    }

    /** How many of these lines could be rows of a table like this one. */
    long rowsOfNumbersIn(List<String> lines) {
        return lines.stream()
                .filter(line -> numbersIn(split(line, separator)) >= Math.max(2, numbersIn(firstRow) / 2))
                .count();
    }

    /** The table under a known header, which is given by its index among the lines. */
    static TableLayout under(int header, List<String> lines, char separator, NumberParser numbers, Location where) {
        List<String> names = split(QuotedLines.unquoted(lines.get(header)), separator);
        List<List<String>> rows =
                lines.stream().skip(header).map(line -> split(line, separator)).toList();
        int next = IntStream.range(1, rows.size())
                .filter(i -> filled(rows.get(i)) > 0)
                .findFirst()
                .orElseThrow(() -> noRows(where));
        List<String> units = rows.get(next);
        boolean hasUnits = numbersIn(units) == 0
                && units.stream().anyMatch(cell -> Unit.named(unitIn(cell)).isPresent());
        int headerLines = hasUnits ? next + 1 : 1;
        List<List<String>> values = rows.stream()
                .skip(headerLines)
                .filter(row -> filledWidth(row) > 0
                        && !isComment(row.get(0))
                        && !isTitle(row, filledWidth(names))
                        && !row.equals(names)
                        && !(hasUnits && row.equals(units)))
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
                header + headerLines + 1,
                hasUnits ? withUnits(names, units) : names,
                firstRow,
                hasUnits ? List.of(names, units) : List.of(names),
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

    /** The table where the numbers are, under whatever header stands above them. */
    static TableLayout byNumbers(List<String> lines, NumberParser numbers, Location where) {
        char separator = separatorOf(lines, where);
        List<List<String>> rows =
                lines.stream().map(line -> split(line, separator)).toList();
        int width = usualWidth(rows);
        int first = IntStream.range(0, rows.size())
                .filter(i -> isData(rows.get(i), width))
                .findFirst()
                .orElseThrow(() -> noRows(where));
        // A first row that lacks its last values is still no header.
        while (first > 0 && numbersIn(rows.get(first - 1)) > Math.max(1, width / 2)) {
            first--;
        }
        rows.subList(first, rows.size()).forEach(row -> row.forEach(numbers::learn));
        List<List<String>> headerRows = headerRows(lines.subList(0, first), separator, width);
        List<String> headings = switch (headerRows.size()) {
            case 0 -> Collections.nCopies(width, "");
            case 1 -> headerRows.get(0);
            default -> withUnits(headerRows.get(0), headerRows.get(1));
        };
        if (!headerRows.isEmpty()) {
            requireNoWider(rows.get(first), headings, separator, new Location(where.source(), first + 1));
        }
        return new TableLayout(separator, first + 1, headings, rows.get(first), headerRows, 0);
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

    /** The last line of text above the data that is wide enough, and its row of units if it has one. */
    private static List<List<String>> headerRows(List<String> preamble, char separator, int width) {
        List<List<String>> plain = new ArrayList<>();
        List<List<String>> comments = new ArrayList<>();
        for (String line : preamble) {
            boolean comment = isComment(line.strip());
            // A unit belongs to the word before it, even where blanks separate columns.
            String joined =
                    separator == ' ' ? line.replaceAll("\\s*/\\s*", "/").replaceAll("\\s+(?=[(\\[])", "") : line;
            List<String> cells = split(comment ? joined.strip().substring(1) : joined, separator);
            List<String> whole = split(joined, separator);
            if (comment && !plain.isEmpty() && filledWidth(whole) == width && isUnitRow(whole)) {
                // Here # is the unit of a column that counts.
                plain.add(whole);
            } else if (filled(cells) >= 2 && (comment ? filledWidth(cells) == width : couldHead(cells, width, plain))) {
                (comment ? comments : plain).add(cells);
            }
        }
        List<List<String>> candidates = plain.isEmpty() ? comments : plain;
        if (candidates.isEmpty()) {
            return List.of();
        }
        int count = candidates.size();
        return candidates.subList(count - (count > 1 && isUnitRow(candidates.get(count - 1)) ? 2 : 1), count);
    }

    /** A line of settings, or a title under a header, is narrower than the table and has no unit. */
    private static boolean couldHead(List<String> cells, int width, List<List<String>> above) {
        boolean headed = !above.isEmpty() && filledWidth(above.get(above.size() - 1)) >= width;
        return isUnitRow(cells)
                || cells.stream()
                        .anyMatch(cell -> ColumnLabel.parse(cell)
                                .knownUnit()
                                .filter(unit -> unit.dimension() != Dimension.FRACTION)
                                .isPresent())
                || (2 * filledWidth(cells) >= width
                        && !(isTitle(cells, width) && (headed || cells.size() >= width || numbersIn(cells) > 0)));
    }

    private static List<String> withUnits(List<String> names, List<String> units) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> {
                    String unit = unitIn(cell(units, i));
                    return unit.isEmpty()
                                    || ColumnLabel.parse(names.get(i))
                                            .knownUnit()
                                            .isPresent()
                            ? names.get(i)
                            : names.get(i) + " (" + unit + ")";
                })
                .toList();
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
                .mapToInt(RowShapes::filledWidth)
                .sorted()
                .toArray();
        return widths[widths.length / 2];
    }

    static List<String> split(String line, char separator) {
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
