package cellrig.hil.internal.safety;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** How fast a temperature rises, over half a minute, so that one step of a coarse sensor does not count as a rise. */
final class TemperatureRise {
    private static final long WINDOW_MS = 30_000;
    private static final long EVERY_MS = 1000;

    private final Deque<Point> points = new ArrayDeque<>();
    private @Nullable Point oldest;

    private record Point(long timeMs, double celsius) {}

    /** Until the window is full, the first reading stands for the whole past. */
    double kPerMinAfter(double celsius, long timeMs) {
        if (points.isEmpty() || timeMs - points.getLast().timeMs() >= EVERY_MS) {
            points.add(new Point(timeMs, celsius));
        }
        Point from = oldest == null ? points.getFirst() : oldest;
        while (timeMs - points.getFirst().timeMs() >= WINDOW_MS) {
            from = points.removeFirst();
        }
        oldest = from;
        return (celsius - from.celsius()) * 60_000 / Math.max(WINDOW_MS, timeMs - from.timeMs());
    }
}
