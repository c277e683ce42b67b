package cellrig.formats;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests what a mistyped name was meant to be. */
public final class Spelling {
    private static final int MOST_EDITS = 2;

    private Spelling() {}

    /** A remedy that names the closest choice, if one is close, and lists them all. */
    public static String remedy(String typed, Collection<String> choices) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String guess = choices.stream()
                .filter(choice -> Math.abs(choice.length() - lower.length()) <= MOST_EDITS)
                .min(Comparator.comparingInt(choice -> edits(lower, choice)))
                .filter(choice -> edits(lower, choice) <= MOST_EDITS)
                .map(choice -> "Did you mean '" + choice + "'? ")
                .orElse("");
        return guess + "Use one of: " + String.join(", ", choices) + ".";
    }

    /** Levenshtein's distance, one row at a time. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
