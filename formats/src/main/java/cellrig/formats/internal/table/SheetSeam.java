package cellrig.formats.internal.table;

import cellrig.formats.internal.text.DateParser;
import cellrig.formats.internal.text.DurationParser;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether one sheet takes up a record where another stops. The same header is no proof: two cells have that too. */
final class SheetSeam {
    private static final Pattern SERIAL =
            Pattern.compile("(datapoint|record|rec|pt)(index|id|no|number|serialnumber)?|(数据|记录)序号");
    private static final Pattern CELL_COLUMN =
            Pattern.compile("(channel|chan|cell|battery|specimen)(index|id|no|number|name)?|barcode|通道号?");
    private static final Pattern CELL_IN_NAME = Pattern.compile(
            "(?i)(?<![a-z])(?:channel|chan|ch|cell|battery|sample|通道)[ _#-]*([a-z]?\\d+(?:-\\d+)*|(?<![a-z])[a-z](?![a-z]))");
    /** The most telling first. */
    private static final List<Pattern> CLOCKS = Stream.of(
                    "(test|total|run|cumulative|elapsed|prog).*(time|zeit)|总时间|测试时间",
                    "(?!step|rel|cycle|schritt|相对|工步)(.*(time|zeit|date|时间).*|t|elapsed|seconds|minutes|hours)")
            .map(Pattern::compile)
            .toList();
    /** A longer wait between two sheets, in intervals of logging, may be a change of cell. */
    private static final int LONGEST_PAUSE = 10;
    /** Exports begin a new sheet at or near the 65,536 rows of the old format, if not later. */
    private static final int ROWS_OF_A_FULL_SHEET = 60_000;

    private final List<String> names;
    /** For each of those, its column on the later sheet, or -1. */
    private final int[] laterColumns;

    private final SheetOutline earlier;
    private final SheetOutline later;

    /** {@code first} has the header of {@code earlier}, which may have none of its own. */
    SheetSeam(SheetOutline first, SheetOutline earlier, SheetOutline later) {
        this.earlier = earlier;
        this.later = later;
        names = first.names();
        laterColumns = IntStream.range(0, names.size())
                .map(i -> later.header().isEmpty()
                        ? i
                        : later.header().indexOf(first.header().get(i)))
                .toArray();
    }

    static boolean hasClock(SheetOutline sheet) {
        return sheet.names().stream()
                .anyMatch(name -> name.contains("time")
                        || CLOCKS.stream().anyMatch(clock -> clock.matcher(name).matches()));
    }

    boolean continues() {
        if (namesAnotherCell()) {
            return false;
        }
        List<Clock> clocks = CLOCKS.stream()
                .map(pattern -> shared(pattern)
                        .mapToObj(this::clock)
                        .flatMap(Optional::stream)
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (!clocks.stream().allMatch(Clock::goesOn)) {
            return false;
        }
        return shared(SERIAL).anyMatch(i -> number(after(i)) == number(before(i)) + 1)
                || (clocks.isEmpty()
                        ? shared(SERIAL).findAny().isEmpty() && earlier.length() >= ROWS_OF_A_FULL_SHEET
                        : clocks.stream().allMatch(Clock::hasNoPause));
    }

    /** A column of times: its first and last on the earlier sheet, and its first on the later. */
    private record Clock(double first, double last, double next, double longestInterval) {
        boolean goesOn() {
            return next >= last && next > first;
        }

        boolean hasNoPause() {
            return next - last <= LONGEST_PAUSE * longestInterval;
        }
    }

    /** Empty if the column holds no times, or starts again with each step. */
    private Optional<Clock> clock(int column) {
        DateParser dates = new DateParser();
        ToDoubleFunction<String> time = text -> DateParser.matches(text) ? dates.seconds(text) : number(text);
        double[] head = times(earlier, column, time);
        double last = time.applyAsDouble(before(column));
        double[] next = times(later, laterColumns[column], time);
        DoubleSummaryStatistics intervals = Stream.of(head, next)
                .flatMapToDouble(times -> IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]))
                .summaryStatistics();
        return head.length == 0 || next.length == 0 || Double.isNaN(last) || intervals.getMin() < 0
                ? Optional.empty()
                : Optional.of(new Clock(head[0], last, next[0], intervals.getMax()));
    }

    private static double[] times(SheetOutline sheet, int column, ToDoubleFunction<String> time) {
        return sheet.rows().stream()
                .map(row -> RowShapes.cell(row, column))
                .mapToDouble(time)
                .filter(Double::isFinite)
                .toArray();
    }

    private boolean namesAnotherCell() {
        Matcher one = CELL_IN_NAME.matcher(earlier.name());
        Matcher other = CELL_IN_NAME.matcher(later.name());
        return (one.find() && other.find() && !one.group(1).equalsIgnoreCase(other.group(1)))
                || shared(CELL_COLUMN)
                        .anyMatch(i -> !before(i).equals(after(i))
                                && before(i)
                                        .equals(RowShapes.cell(earlier.rows().get(0), i)));
    }

    private IntStream shared(Pattern name) {
        return IntStream.range(0, names.size())
                .filter(i -> name.matcher(names.get(i)).matches() && laterColumns[i] >= 0);
    }

    private String before(int column) {
        return RowShapes.cell(earlier.lastRow(), column);
    }

    private String after(int column) {
        return RowShapes.cell(later.rows().get(0), laterColumns[column]);
    }

    private static double number(String text) {
        if (text.contains(":")) {
            return DurationParser.seconds(text);
        }
        try {
            return Double.parseDouble(text.replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
