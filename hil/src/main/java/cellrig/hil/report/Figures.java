package cellrig.hil.report;

import cellrig.formats.Decimals;
import cellrig.formats.Range;
import cellrig.hil.folder.Summary;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Numbers for people to read. What is not known shows as a dash. */
public final class Figures {
    private Figures() {}

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? fixed(100 * share, 1) + " %" : "-";
    }

    /** As {@code h:mm:ss}. */
    public static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    public static String span(Range range, int decimals, String unit) {
        return Double.isNaN(range.low())
                ? "-"
                : fixed(range.low(), decimals) + " to " + fixed(range.high(), decimals) + " " + unit;
    }

    public static String ampereHours(double value) {
        return Decimals.significant(Decimals.round(value, 4), 4) + " Ah";
    }

    /** Errors in percentage points, best first. */
    public static TextTable scores(List<Summary.Scored> scores) {
        TextTable table = new TextTable(
                "Estimator", "State", "RMSE", "MAE", "Max", "MAPE", "Variance", "Within 2 from", "Inside 3 sigma");
        scores.stream()
                .sorted(Comparator.comparing(Summary.Scored::state).thenComparingDouble(Summary.Scored::rmse))
                .forEach(score -> table.add(
                        score.estimator(),
                        score.state(),
                        fixed(score.rmse(), 2),
                        fixed(score.mae(), 2),
                        fixed(score.maxError(), 2),
                        percent(score.mapePercent() / 100),
                        fixed(score.variance(), 3),
                        Double.isNaN(score.settlingS()) ? "never" : clock(score.settlingS()),
                        percent(score.insideThreeSigma())));
        return table;
    }
}
