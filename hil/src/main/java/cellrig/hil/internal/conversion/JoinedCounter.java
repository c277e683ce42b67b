package cellrig.hil.internal.conversion;

import cellrig.formats.Decimals;
import cellrig.formats.Location;
import cellrig.formats.RecordingColumn;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries a net counter across parts, whether each goes on with it, starts it again or lacks it. */
final class JoinedCounter {
    static final List<RecordingColumn> COLUMNS = List.of(RecordingColumn.NET_CAPACITY, RecordingColumn.NET_ENERGY);

    private final RecordingColumn column;
    private double offset;
    private double total;
    private boolean counted;
    private @Nullable BdfRow previous;

    JoinedCounter(RecordingColumn column, Part first) {
        this.column = column;
        counted = !Double.isNaN(first.firstCount(column));
    }

    /** Whether the later part's counter plainly takes up the earlier one's reading. */
    static boolean goesOn(Seam seam, RecordingColumn column) {
        double first = seam.after().firstCount(column);
        double onward = first - seam.before().lastCount(column);
        double flow = flow(seam, column);
        return Math.abs(onward - flow) < Math.abs(first - flow)
                && Math.abs(onward) <= reach(seam, column, seam.intervalS());
    }

    /** The next row is the first of another part. Gives a note if its counter was not as expected. */
    Optional<String> cross(Seam seam) {
        double first = seam.after().firstCount(column);
        double last = seam.before().lastCount(column);
        double gain = flow(seam, column);
        String note = null;
        if (goesOn(seam, column)) {
            gain = first - last;
        } else if (Math.abs(first) <= reach(seam, column, seam.intervalS())) {
            // A counter that starts at the first row has missed what flowed before it.
            gain = first == 0 ? gain : first;
        } else if (!Double.isNaN(first - last)) {
            boolean unlogged =
                    seam.clockGoesOn() && seam.isPause() && Math.abs(first - last) <= reach(seam, column, seam.gapS());
            gain = unlogged ? first - last : gain;
            note = "its " + Location.quote(column.label()) + " begins at " + Decimals.significant(first, 5)
                    + ", and that of "
                    + seam.before() + " ends at " + Decimals.significant(last, 5) + "; the difference "
                    + (unlogged ? "is kept, as having flowed between them" : "is left out");
        }
        counted = !Double.isNaN(first);
        total += gain;
        offset = total - first;
        previous = null;
        return Optional.ofNullable(note);
    }

    /** The joined reading at the next row. */
    double at(BdfRow row) {
        if (!counted) {
            total += previous == null ? 0 : moved(column, row, row.timeS() - previous.timeS());
            previous = row;
            return total;
        }
        double joined = column.of(row.values()) + offset;
        total = Double.isNaN(joined) ? total : joined;
        return joined;
    }

    /** What the current accounts for between the parts. */
    private static double flow(Seam seam, RecordingColumn column) {
        return seam.isPause() ? 0 : moved(column, seam.after().first(), seam.gapS());
    }

    /** The most that could flow in about this time. */
    private static double reach(Seam seam, RecordingColumn column, double seconds) {
        double largestA = Math.max(seam.before().largestA(), seam.after().largestA());
        return Math.abs(perAmpereHour(column, seam.after().first())) * largestA * (2 * seconds + 1) / 3600;
    }

    private static double moved(RecordingColumn column, BdfRow row, double seconds) {
        double moved = perAmpereHour(column, row) * row.currentA() * seconds / 3600;
        return Double.isNaN(moved) ? 0 : moved;
    }

    private static double perAmpereHour(RecordingColumn column, BdfRow row) {
        return column == RecordingColumn.NET_ENERGY ? row.voltageV() : 1;
    }
}
