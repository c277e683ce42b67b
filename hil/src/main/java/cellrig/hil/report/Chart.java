package cellrig.hil.report;

import cellrig.formats.Decimals;
import cellrig.hil.folder.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A line chart on a page. Charts against time share their cursor and zoom. */
public final class Chart {
    private static final int DIGITS = 6;

    private final String title;
    private final String yLabel;
    private final String xLabel;
    private final String group;
    private final double[] x;
    private final List<Series> series = new ArrayList<>();

    /** How a series is drawn. */
    public enum Style {
        LINE,
        /** Dashed and neutral: what the others are compared with. */
        GUIDE,
        /** Shaded from minus its value to its value. */
        BAND,
        POINTS
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Series(String label, Style style, int colour, double[] values) {}

    /** Charts of one {@code group} zoom together. */
    public Chart(String title, String yLabel, String xLabel, String group, double[] x) {
        this.title = title;
        this.yLabel = yLabel;
        this.xLabel = xLabel;
        this.group = group;
        this.x = x;
    }

    /** Against time, in whichever of seconds, minutes and hours suits the span. */
    public static Chart overTime(String title, String yLabel, String group, double[] seconds) {
        double spanS = seconds.length == 0 ? 0 : seconds[seconds.length - 1];
        double unitS = spanS > 3 * 3600 ? 3600 : spanS > 600 ? 60 : 1;
        String unit = unitS == 3600 ? "h" : unitS == 60 ? "min" : "s";
        return new Chart(
                title,
                yLabel,
                "Time / " + unit,
                group,
                Arrays.stream(seconds).map(time -> time / unitS).toArray());
    }

    /** A series with no value at all is left out. */
    public Chart add(String label, Style style, int colour, double[] values) {
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            series.add(new Series(label, style, colour, values));
        }
        return this;
    }

    String title() {
        return title;
    }

    public boolean isEmpty() {
        return series.isEmpty();
    }

    public String toJson() {
        return "{\"title\":" + Json.line(title) + ",\"yLabel\":" + Json.line(yLabel) + ",\"xLabel\":"
                + Json.line(xLabel) + ",\"group\":"
                + Json.line(group) + ",\"x\":" + numbers(x, DIGITS + 2) + ",\"series\":["
                + series.stream()
                        .map(one -> "{\"label\":" + Json.line(one.label()) + ",\"style\":\"" + one.style()
                                + "\",\"colour\":" + one.colour() + ",\"values\":" + numbers(one.values(), DIGITS)
                                + "}")
                        .collect(Collectors.joining(","))
                + "]}";
    }

    private static String numbers(double[] values, int digits) {
        double largest = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        int decimals = (int) Math.max(0, Math.min(12, digits - Math.ceil(Math.log10(largest))));
        return Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value) ? Double.toString(Decimals.round(value, decimals)) : "null")
                .collect(Collectors.joining(",", "[", "]"));
    }
}
