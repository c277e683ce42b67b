package cellrig.formats.internal.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations written as {@code h:mm:ss.f}, where the hours may pass 24 or follow a number of days. */
public final class DurationParser {
    private static final Pattern FORM =
            Pattern.compile("(?:(\\d{1,4})(?:d ?|[ .:-]))?(\\d{1,6}):(\\d\\d?):(\\d\\d?(?:[.,]\\d+)?)");

    private DurationParser() {}

    public static boolean matches(String text) {
        return FORM.matcher(text).matches();
    }

    /** NaN if the text has another form. */
    public static double seconds(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        long days = parts.group(1) == null ? 0 : Long.parseLong(parts.group(1));
        long minutes = (days * 24 + Long.parseLong(parts.group(2))) * 60 + Long.parseLong(parts.group(3));
        // Decimal arithmetic, so that 0:01:00.1 is the same double as 60.1.
        return new BigDecimal(parts.group(4).replace(',', '.'))
                .add(BigDecimal.valueOf(minutes * 60))
                .doubleValue();
    }
}
