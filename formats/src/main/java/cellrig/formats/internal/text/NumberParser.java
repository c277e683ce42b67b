package cellrig.formats.internal.text;

import cellrig.formats.Location;
import java.util.regex.Pattern;

/** Reads the numbers of one file, and learns from them whether its decimal mark is a point or a comma. */
public final class NumberParser {
    public static final int EXACT_DIGITS = 15;
    private static final char UNKNOWN = 0;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern ANY_STYLE = Pattern.compile("[-+]?[.,]?\\d[\\d.,' ]*([eE][-+]?\\d+)?");
    private static final Pattern GROUPED_BY_COMMA = grouped(",", "\\.");
    private static final Pattern GROUPED_BY_POINT = grouped("\\.", ",");
    private static final Pattern GROUPED_BY_GAP = grouped("[' ]", "[.,]");

    private char decimalMark = UNKNOWN;

    public static boolean looksNumeric(String text) {
        return ANY_STYLE.matcher(text).matches();
    }

    /** Takes the decimal mark from this number, if it is the first to show it beyond doubt. */
    public void learn(String text) {
        if (decimalMark != UNKNOWN || !looksNumeric(text)) {
            return;
        }
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        boolean both = point >= 0 && comma >= 0;
        if (point > comma && (both || !GROUPED_BY_POINT.matcher(text).matches())) {
            decimalMark = '.';
        } else if (comma > point && (both || !GROUPED_BY_COMMA.matcher(text).matches())) {
            decimalMark = ',';
        }
    }

    /** The number, or NaN if the text is not one. */
    public double parse(String text, Location where) {
        learn(text);
        if (decimalMark == UNKNOWN && GROUPED_BY_COMMA.matcher(text).matches()) {
            throw where.error(
                    "the comma in " + Location.quote(text) + " could mark decimals or thousands",
                    "Write " + text.replace(',', '.') + " or " + text.replace(",", "") + ".");
        }
        boolean comma = decimalMark == ',';
        String digits = text;
        if ((comma ? GROUPED_BY_POINT : GROUPED_BY_COMMA).matcher(text).matches()) {
            digits = text.replace(comma ? "." : ",", "");
        } else if (GROUPED_BY_GAP.matcher(text).matches()) {
            digits = text.replaceAll("[' ]", "");
        }
        digits = comma ? digits.replace(',', '.') : digits;
        return PLAIN.matcher(digits).matches() ? Double.parseDouble(digits) : Double.NaN;
    }

    /**
     * Reads the form that machines write, such as {@code -3.25}, or gives NaN. An integer of up to 15 digits and its
     * power of ten are both exact, so their quotient is the correctly rounded value.
     */
    public double parseSimple(String text) {
        return parseSimple(text, decimalMark);
    }

    public static double parseSimple(String text, char decimalMark) {
        boolean negative = text.startsWith("-");
        long mantissa = 0;
        int digits = 0;
        int digitsBeforeMark = -1;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                mantissa = mantissa * 10 + (c - '0');
                digits++;
            } else if (c == decimalMark && c != UNKNOWN && digitsBeforeMark < 0) {
                digitsBeforeMark = digits;
            } else {
                return Double.NaN;
            }
        }
        if (digits == 0 || digits > EXACT_DIGITS) {
            return Double.NaN;
        }
        return (negative ? -mantissa : mantissa) / PowersOfTen.of(digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark);
    }

    private static Pattern grouped(String separator, String mark) {
        return Pattern.compile("[-+]?[1-9]\\d{0,2}(" + separator + "\\d{3}){1,5}(" + mark + "\\d*)?");
    }
}
