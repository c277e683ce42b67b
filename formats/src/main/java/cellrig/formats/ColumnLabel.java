package cellrig.formats;

import cellrig.formats.internal.text.Headings;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, split into what it measures and its unit.
 *
 * @param name lower case, with single spaces between words
 * @param unit as written, or empty
 */
public record ColumnLabel(String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[(\\[]([^(\\[]*)[)\\]]");
    private static final Pattern NUMBERED = Pattern.compile("(.*?)[(\\[]([^(\\[]*)[)\\]][ _.#-]*(\\d+)");
    private static final Pattern SLASHED = Pattern.compile("([^/]*)/(.*)");
    private static final Pattern LAST_WORD = Pattern.compile("(.*?)[ _,]+(?:in )?([^ _,]+)");

    /** Reads {@code Current / A}, {@code Current (A)}, {@code Current [A]} and {@code current_ampere} alike. */
    public static ColumnLabel parse(String written) {
        // NFKC makes Chinese full-width brackets plain.
        String heading = Normalizer.normalize(written, Normalizer.Form.NFKC);
        Matcher bracketed = BRACKETED.matcher(heading);
        if (bracketed.matches()) {
            return of(bracketed.group(1), bracketed.group(2));
        }
        Matcher numbered = NUMBERED.matcher(heading);
        if (numbered.matches()) {
            return of(numbered.group(1) + " " + numbered.group(3), numbered.group(2));
        }
        Matcher lastWord = LAST_WORD.matcher(heading);
        if (lastWord.matches() && Unit.named(lastWord.group(2)).isPresent()) {
            return of(lastWord.group(1), lastWord.group(2));
        }
        Matcher slashed = SLASHED.matcher(heading);
        return slashed.matches() ? of(slashed.group(1), slashed.group(2)) : of(heading, "");
    }

    public Optional<Unit> knownUnit() {
        return Unit.named(unit);
    }

    private static ColumnLabel of(String name, String unit) {
        return new ColumnLabel(Headings.words(name), unit.strip());
    }
}
