package cellrig.formats.internal.recording;

import cellrig.formats.TableReader;
import java.util.regex.Pattern;

/** Knows the rows of totals or averages that a spreadsheet's user adds, by their label or by their sums. */
final class TotalsRows {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)((grand |sub)?totals?|sum(me)?|average|avg|mean|min(imum)?|max(imum)?|gesamt|mittelwert|合计|总计|平均值?):?");

    private final TableReader table;
    private final boolean labelled;
    private long rows;
    private double sumV;
    private double sumA;

    TotalsRows(ColumnMapping columns, boolean mayBeLabelled) {
        table = columns.table();
        // A word that the first row has as well is a value.
        labelled =
                mayBeLabelled && !LABEL.matcher(columns.header().firstText(0)).matches();
    }

    boolean isLabelled() {
        if (!labelled) {
            return false;
        }
        String first = table.text(0);
        String label = first.isEmpty() ? table.text(1) : first;
        return !label.isEmpty()
                && !Character.isDigit(label.charAt(0))
                && LABEL.matcher(label).matches();
    }

    /** Whether these are the sums of the rows before. If not, they are added to them. */
    boolean isSum(double voltageV, double currentA) {
        if (rows > 2
                && sumV > 1
                && Math.abs(voltageV - sumV) < 1e-3 * sumV
                && voltageV > 2 * sumV / (double) rows
                && !(Math.abs(currentA - sumA) > 1e-3 * Math.abs(sumA) + 0.01)) {
            return true;
        }
        if (!Double.isNaN(voltageV)) {
            rows++;
            sumV += voltageV;
        }
        sumA += Double.isNaN(currentA) ? 0 : currentA;
        return false;
    }
}
