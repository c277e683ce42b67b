package cellrig.formats.internal.table;

import cellrig.formats.ColumnLabel;
import cellrig.formats.internal.text.Headings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** What the first rows of a sheet show it to be. It is read to its end only if its length or last row is asked for. */
final class SheetOutline {
    private static final int SAMPLED_ROWS = 300;
    private static final int LONGEST_PREAMBLE = 5000;
    private static final int ROWS_OF_A_FOOTER = 20;
    private static final Pattern STEP_OR_CYCLE =
            Pattern.compile("(step|cycle|cyc)(index|id|no|number|count)?|工步(序?号)?|循环(序?号)?");
    private static final Pattern SUMMARY_NAME = Pattern.compile("(?i)(test|step|cycle)?[ _-]*"
            + "(steps?|cycles?|plan|summary|schedule|protocol|info)([ _-]*tab)?|statistics?.*|工步.?|循环.?");

    private final Sheet sheet;
    private final List<List<String>> rows = new ArrayList<>();
    private List<String> header = List.of();
    private List<String> units = List.of();
    private int headerRow;
    private int firstRowNumber;
    private boolean known;
    private boolean blank = true;
    private boolean readToEnd;
    private long length;
    private List<String> lastRow = List.of();

    SheetOutline(Sheet sheet, Predicate<List<String>> isHeader) throws IOException {
        this.sheet = sheet;
        try (Stream<Row> stream = sheet.openStream()) {
            Iterator<Row> all = stream.iterator();
            for (int seen = 0; seen < LONGEST_PREAMBLE && rows.size() < SAMPLED_ROWS && all.hasNext(); seen++) {
                Row row = all.next();
                take(SheetCells.texts(row), row.getRowNum(), isHeader);
            }
            readToEnd = !all.hasNext();
        }
        length = rows.size();
        lastRow = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
    }

    private void take(List<String> cells, int number, Predicate<List<String>> isHeader) {
        blank &= RowShapes.filled(cells) == 0;
        if (!known && RowShapes.filled(cells) > 2 * RowShapes.numbersIn(cells) && isHeader.test(cells)) {
            known = true;
            header = cells;
            headerRow = number;
            rows.clear();
        } else if (holdsValues(cells)) {
            firstRowNumber = rows.isEmpty() ? number : firstRowNumber;
            rows.add(cells);
        } else if (rows.isEmpty() && !header.isEmpty() && RowShapes.isUnitRow(cells)) {
            units = cells.subList(0, RowShapes.filledWidth(cells));
        } else if (!known && rows.isEmpty() && RowShapes.filled(cells) >= 2) {
            header = cells;
            headerRow = number;
        }
    }

    private static boolean holdsValues(List<String> cells) {
        return RowShapes.numbersIn(cells) >= 2;
    }

    Sheet sheet() {
        return sheet;
    }

    String name() {
        return sheet.getName();
    }

    /** Empty if there is none. */
    List<String> header() {
        return header.subList(0, RowShapes.filledWidth(header));
    }

    /** The headings with nothing but their letters and digits, and without units. */
    List<String> names() {
        return header().stream()
                .map(heading -> Headings.letters(ColumnLabel.parse(heading).name()))
                .toList();
    }

    /** The row of units under the header; empty if there is none. */
    List<String> units() {
        return units;
    }

    /** The row of the header, counted from 1; 0 if there is none. */
    int headerRow() {
        return headerRow;
    }

    boolean isBlank() {
        return blank;
    }

    /** Whether it has the header that was looked for, and values under it. */
    boolean isKnown() {
        return known && !rows.isEmpty();
    }

    /** The first rows of values. */
    List<List<String>> rows() {
        return rows;
    }

    /** Whether it is a plan or a list of results: named so, or with a row for each step or cycle. */
    boolean isSummary() {
        List<String> names = names();
        int[] counts = IntStream.range(0, names.size())
                .filter(i -> STEP_OR_CYCLE.matcher(names.get(i)).matches())
                .toArray();
        List<List<String>> steps = rows.stream()
                .map(row -> Arrays.stream(counts)
                        .mapToObj(i -> RowShapes.cell(row, i))
                        .toList())
                .toList();
        return SUMMARY_NAME.matcher(name()).matches()
                || (counts.length > 0
                        && IntStream.range(1, steps.size())
                                .noneMatch(i -> steps.get(i).equals(steps.get(i - 1))));
    }

    /** About how many rows of values it has. */
    long length() {
        readToEnd();
        return length;
    }

    List<String> lastRow() {
        readToEnd();
        return lastRow;
    }

    private void readToEnd() {
        if (readToEnd) {
            return;
        }
        Deque<Row> last = new ArrayDeque<>();
        try (Stream<Row> stream = sheet.openStream()) {
            stream.filter(row -> row.getFirstNonEmptyCell().isPresent()).forEach(row -> {
                last.add(row);
                if (last.size() > ROWS_OF_A_FOOTER) {
                    last.remove();
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (Row row : last) {
            List<String> cells = SheetCells.texts(row);
            if (holdsValues(cells)) {
                lastRow = cells;
                length = row.getRowNum() - firstRowNumber + 1L;
            }
        }
        readToEnd = true;
    }
}
