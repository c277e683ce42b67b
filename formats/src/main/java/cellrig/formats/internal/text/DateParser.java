package cellrig.formats.internal.text;

import cellrig.formats.Decimals;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a column of dates into seconds since its first. Whether the day or the month comes first need not be known. */
public final class DateParser {
    private static final Pattern FORM = Pattern.compile(
            "(\\d{1,4})[-/.](\\d\\d?|[A-Za-z]{3})[-/.](\\d{1,4})[ T]+(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?([AaPp][Mm])?(Z|[-+]\\d\\d:?\\d\\d)?");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    private double[] lastDays = {};
    /** The first date's day by each way of reading it; NaN once a later date has ruled that way out. */
    private double[] firstDays = {};

    private double days;
    private double firstS = Double.NaN;

    public static boolean matches(String text) {
        return FORM.matcher(text).matches();
    }

    /** NaN if the text is no date. */
    public double seconds(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double[] today = readings(parts.group(1), parts.group(2), Integer.parseInt(parts.group(3)));
        // Rows are close in time, so the reading that moves least is the right one.
        double step = lastDays.length != today.length || Arrays.equals(lastDays, today)
                ? 0
                : IntStream.range(0, today.length)
                        .mapToObj(i -> today[i] - lastDays[i])
                        .filter(moved -> !moved.isNaN())
                        .min(Comparator.comparingDouble(Math::abs))
                        .orElse(Double.NaN);
        if (Double.isNaN(step) || (Double.isNaN(today[0]) && Double.isNaN(today[1]))) {
            return Double.NaN;
        }
        days += step;
        firstDays = firstDays.length == 0 ? today.clone() : firstDays;
        for (int i = 0; i < today.length; i++) {
            firstDays[i] = today[i] - firstDays[i] == days ? firstDays[i] : Double.NaN;
        }
        lastDays = today;
        int hours = Integer.parseInt(parts.group(4));
        if (parts.group(7) != null) {
            hours = hours % 12 + (parts.group(7).equalsIgnoreCase("pm") ? 12 : 0);
        }
        double seconds = 86_400 * days
                + 3600.0 * hours
                + 60.0 * Integer.parseInt(parts.group(5))
                + (parts.group(6) == null
                        ? 0
                        : Double.parseDouble(parts.group(6).replace(',', '.')))
                - (parts.group(8) == null ? 0 : offsetS(parts.group(8)));
        firstS = Double.isNaN(firstS) ? seconds : firstS;
        return Decimals.round(seconds - firstS, 6);
    }

    /** The first date as Unix time, in UTC unless it has a zone. NaN while its day and month could be either. */
    public double firstUnixS() {
        double[] possible =
                Arrays.stream(firstDays).filter(Double::isFinite).distinct().toArray();
        return possible.length == 1 ? 86_400 * possible[0] + firstS : Double.NaN;
    }

    /** The same, given which of them comes first. */
    public double firstUnixS(boolean dayFirst) {
        return firstDays.length == 0 ? Double.NaN : 86_400 * firstDays[dayFirst ? 0 : 1] + firstS;
    }

    private static double offsetS(String zone) {
        try {
            return ZoneOffset.of(zone).getTotalSeconds();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** The day that each way of reading a date gives. */
    private static double[] readings(String first, String middle, int last) {
        boolean named = Character.isLetter(middle.charAt(0));
        int lead = Integer.parseInt(first);
        int second = named ? MONTHS.indexOf(middle.toLowerCase(Locale.ROOT)) + 1 : Integer.parseInt(middle);
        if (first.length() == 4) {
            return new double[] {day(lead, second, last), Double.NaN};
        }
        int year = last < 100 ? 2000 + last : last;
        return new double[] {day(year, second, lead), named ? Double.NaN : day(year, lead, second)};
    }

    private static double day(int year, int month, int day) {
        try {
            return (double) LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
