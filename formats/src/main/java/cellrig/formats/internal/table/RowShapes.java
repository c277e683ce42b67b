package cellrig.formats.internal.table;

import cellrig.formats.Unit;
import cellrig.formats.internal.text.DateParser;
import cellrig.formats.internal.text.DurationParser;
import cellrig.formats.internal.text.NumberParser;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the kinds of row apart by their cells: values, units, titles and comments. */
public final class RowShapes {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?A]");
    private static final Pattern WORD = Pattern.compile("\\p{L}{2}");
    private static final Pattern SECTION = Pattern.compile("(?i)(step|cycle|segment|curve|工步|循环).*");
    private static final Pattern OTHER_SEPARATOR = Pattern.compile("[\t;|,]");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)nan|null|none|na|#.*");

    private RowShapes() {}

    public static boolean isComment(String firstCell) {
        return firstCell.startsWith("#")
                && !SPREADSHEET_ERROR.matcher(firstCell).matches();
    }

    /** How many empty cells lead a row. */
    public static int indentOf(List<String> cells) {
        return (int) cells.stream().takeWhile(String::isBlank).count();
    }

    /**
     * Whether this row of a table {@code width} columns wide heads a section: a few words and no value, or a step's
     * name and number. A row of values that is damaged, or has another separator, is no title.
     */
    public static boolean isTitle(List<String> row, int width) {
        long filled = filled(row);
        if (filled == 0 || (filled > 1 && (filled >= width || filled > Math.max(2, width / 2)))) {
            return false;
        }
        List<String> cells = row.stream().filter(cell -> !cell.isEmpty()).toList();
        String first = cells.get(0);
        long values = cells.stream()
                .flatMap(OTHER_SEPARATOR::splitAsStream)
                .filter(cell -> isNumber(cell) || DateParser.matches(cell))
                .count();
        return WORD.matcher(first).find()
                && !NO_VALUE.matcher(first).matches()
                && values <= (SECTION.matcher(first).matches() ? 1 : 0);
    }

    static boolean isUnitRow(List<String> cells) {
        List<String> units = cells.stream()
                .map(RowShapes::unitIn)
                .filter(unit -> !unit.isEmpty())
                .toList();
        return 2 * units.stream().filter(unit -> Unit.named(unit).isPresent()).count() > units.size();
    }

    /** A cell of a row of units, without brackets or a reference ({@code V vs. Ref.}). Empty if it only holds a place. */
    static String unitIn(String cell) {
        return cell.replaceAll("[()\\[\\]]|\\s+vs\\b.*", "").replaceAll("^(-+|#)$", "");
    }

    static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    static long filled(List<String> row) {
        return row.stream().filter(cell -> !cell.isEmpty()).count();
    }

    static int filledWidth(List<String> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    static long numbersIn(List<String> row) {
        return row.isEmpty() || isComment(row.get(0))
                ? 0
                : row.stream().filter(RowShapes::isNumber).count();
    }

    static boolean isNumber(String cell) {
        return NumberParser.looksNumeric(cell) || DurationParser.matches(cell);
    }
}
