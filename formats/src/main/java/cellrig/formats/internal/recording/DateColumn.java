package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;
import cellrig.formats.internal.text.DateParser;

/** Reads a column of dates, written as text, as Unix time, or as a spreadsheet's count of days. */
public final class DateColumn {
    private static final double SPREADSHEET_DAYS_TO_1970 = 25_569;

    private final DateParser parser = new DateParser();
    private double firstNumberS = Double.NaN;

    /** Whether this can be read as a date. */
    static boolean isDate(String text) {
        return DateParser.matches(text) || !Double.isNaN(unixS(text));
    }

    /** Since the first date given; NaN if the text is no date. */
    public double seconds(String text) {
        double unixS = unixS(text);
        if (Double.isNaN(unixS)) {
            return parser.seconds(text);
        }
        firstNumberS = Double.isNaN(firstNumberS) ? unixS : firstNumberS;
        return Decimals.round(unixS - firstNumberS, 6);
    }

    /** The first date as Unix time; NaN while the dates so far leave open whether the day or the month comes first. */
    public double firstUnixS() {
        return Double.isNaN(firstNumberS) ? parser.firstUnixS() : firstNumberS;
    }

    /** The size of a number tells its unit, for any date from 1990 to 2100. */
    private static double unixS(String text) {
        if (text.isEmpty() || text.indexOf(':') >= 0 || !Character.isDigit(text.charAt(0))) {
            return Double.NaN;
        }
        double number;
        try {
            number = Double.parseDouble(text.replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
        if (number > 32_874 && number < 73_051) {
            return Decimals.round((number - SPREADSHEET_DAYS_TO_1970) * 86_400, 3);
        }
        for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
            if (number / perSecond > 6.3e8 && number / perSecond < 4.1e9) {
                return number / perSecond;
            }
        }
        return Double.NaN;
    }
}
