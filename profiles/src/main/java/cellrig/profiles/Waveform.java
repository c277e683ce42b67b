package cellrig.profiles;

import cellrig.formats.Range;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** One pass of a table: a value for every moment from zero to its last time. */
final class Waveform {
    private final long[] timesMs;
    private final double[] values;
    private final Shape shape;
    private final Range range;
    private final double mean;

    /** Gives the value inside a segment from the rows at its ends. */
    interface Shape {
        Shape HELD = (from, to, seconds, share) -> from;
        Shape INTERPOLATED = (from, to, seconds, share) -> from + share * (to - from);

        double at(double from, double to, double seconds, double share);
    }

    /** The times start at zero and never fall. Two rows at one time make a jump. */
    Waveform(long[] timesMs, double[] values, Shape shape) {
        this.timesMs = timesMs;
        this.values = values;
        this.shape = shape;
        DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
        double area = 0;
        for (int row = 0; row + 1 < timesMs.length; row++) {
            if (timesMs[row + 1] > timesMs[row]) {
                ends.accept(inSegment(row, 0));
                ends.accept(inSegment(row, 1));
                area += inSegment(row, 0.5) * (timesMs[row + 1] - timesMs[row]);
            }
        }
        range = new Range(ends.getMin(), ends.getMax());
        mean = area / timesMs[timesMs.length - 1];
    }

    long lengthMs() {
        return timesMs[timesMs.length - 1];
    }

    Range range() {
        return range;
    }

    double mean() {
        return mean;
    }

    boolean rowsFallOnTicks(long tickMs) {
        return Arrays.stream(timesMs).allMatch(timeMs -> timeMs % tickMs == 0);
    }

    double valueAt(long timeMs) {
        return inRow(rowAt(timeMs), (double) timeMs);
    }

    /** The mean over a span of time, which may run on into the next pass. */
    double meanFrom(long startMs, long spanMs) {
        double sum = 0;
        for (long doneMs = 0; doneMs < spanMs; ) {
            long fromMs = (startMs + doneMs) % lengthMs();
            int row = rowAt(fromMs);
            long partMs = Math.min(spanMs - doneMs, timesMs[row + 1] - fromMs);
            double first = inRow(row, (double) fromMs);
            double middle = inRow(row, fromMs + partMs / 2.0);
            double last = inRow(row, (double) (fromMs + partMs));
            // Simpson's rule, in a form that gives a constant back exactly.
            sum += (first + (4 * (middle - first) + (last - first)) / 6) * ((double) partMs / spanMs);
            doneMs += partMs;
        }
        // Rounding must not take it past the peak that was checked against the limits.
        return range.clamp(sum);
    }

    private int rowAt(long timeMs) {
        int found = Arrays.binarySearch(timesMs, timeMs);
        int row = found >= 0 ? found : -found - 2;
        while (timesMs[row + 1] <= timeMs) {
            row++;
        }
        return row;
    }

    private double inRow(int row, double timeMs) {
        return inSegment(row, (timeMs - timesMs[row]) / (timesMs[row + 1] - timesMs[row]));
    }

    private double inSegment(int row, double share) {
        return shape.at(values[row], values[row + 1], (timesMs[row + 1] - timesMs[row]) / 1000.0, share);
    }
}
