package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;
import cellrig.formats.internal.text.DateParser;
import java.util.stream.DoubleStream;

/** Reads a column of dates, written as text, as Unix time, or as a spreadsheet's count of days. */
final class DateColumn {
    private static final double SPREADSHEET_DAYS_TO_1970 = 25_569;

    private final DateParser parser = new DateParser();
    private final String name;
    private double firstNumber = Double.NaN;
    private double unitS = Double.NaN;

    /** {@code name} is the heading's letters. */
    DateColumn(String name) {
        this.name = name;
    }

    /** Since the first date given; NaN if the text is no date. */
    double seconds(String text) {
        if (text.isEmpty() || text.indexOf(':') >= 0) {
            return parser.seconds(text);
        }
        double number;
        try {
            number = Double.parseDouble(text.replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
        if (Double.isNaN(unitS)) {
            unitS = unitS(number);
            firstNumber = number;
        }
        return Decimals.round((number - firstNumber) * unitS, unitS > 1 ? 3 : 6);
    }

    /** The first date as Unix time; NaN if neither the dates nor {@code order}, dmy or mdy, tell day from month. */
    double firstUnixS(String order) {
        if (unitS > 1) {
            return Decimals.round((firstNumber - SPREADSHEET_DAYS_TO_1970) * unitS, 3);
        }
        if (!Double.isNaN(unitS)) {
            return firstNumber * unitS;
        }
        return Double.isNaN(parser.firstUnixS()) && order.matches("(?i)dmy|mdy")
                ? parser.firstUnixS(order.equalsIgnoreCase("dmy"))
                : parser.firstUnixS();
    }

    /** The size of a number tells its unit, for any date from 1990 to 2100. */
    private double unitS(double number) {
        if (name.contains("date") && number > 32_874 && number < 73_051) {
            return 86_400;
        }
        return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                .filter(unit -> number * unit > 6.3e8 && number * unit < 4.1e9)
                .findFirst()
                .orElse(name.contains("unix") ? 1 : Double.NaN);
    }
}
