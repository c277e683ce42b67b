package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;

/** Compares the test time with the dates. Each stretch has a vote, so a pause does not pass for another unit. */
final class ClockCheck {
    private static final double STRETCH_S = 10;
    private static final double[] FACTORS = {1, 60, 3600, 86_400, 1e-3, 1e-6, 1000, 1 / 60.0, 1 / 3600.0};

    private final long[] votes = new long[FACTORS.length];
    private long stretches;
    private double firstTimeS = Double.NaN;
    private double firstDateS;
    private double fromTimeS;
    private double fromDateS;
    private double timeS;
    private double dateS;

    void add(double rowTimeS, double rowDateS) {
        if (Double.isNaN(rowDateS)) {
            return;
        }
        timeS = rowTimeS;
        dateS = rowDateS;
        if (Double.isNaN(firstTimeS)) {
            firstTimeS = timeS;
            firstDateS = dateS;
        } else if (Math.abs(dateS - fromDateS) < STRETCH_S) {
            return;
        } else {
            stretches++;
            for (int i = 0; i < FACTORS.length; i++) {
                double ratio = (dateS - fromDateS) / (timeS - fromTimeS) / FACTORS[i];
                // Wide, since a spreadsheet may have cut the dates to whole minutes.
                votes[i] += ratio > 0.6 && ratio < 1.7 ? 1 : 0;
            }
        }
        fromTimeS = timeS;
        fromDateS = dateS;
    }

    /** The seconds of date that pass in a second of test time; NaN if the dates do not show it. */
    double factor() {
        for (int i = 0; i < FACTORS.length; i++) {
            if (2 * votes[i] > stretches && (i == 0 || stretches > 1)) {
                return FACTORS[i];
            }
        }
        return Double.NaN;
    }

    boolean showsAnotherUnit() {
        return factor() > 1 || factor() < 1;
    }

    /** By more than dates in whole minutes and a clock's drift explain. */
    boolean differs() {
        double spanS = timeS - firstTimeS;
        return Math.abs(dateS - firstDateS - spanS) > 60 + 0.01 * spanS;
    }

    String bothFigures(ColumnMapping columns) {
        double factor = factor();
        return "the two clocks disagree"
                + (showsAnotherUnit() ? " " + Decimals.significant(Math.max(factor, 1 / factor), 5) + "-fold" : "")
                + ": " + columns.heading(columns.clock()) + " gives " + Decimals.significant(timeS - firstTimeS, 7)
                + " s and " + columns.heading(ColumnRole.DATE) + " " + Decimals.significant(dateS - firstDateS, 7)
                + " s";
    }
}
