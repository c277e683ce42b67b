package cellrig.formats.internal.text;

import java.util.Locale;

/** The forms in which the names of columns are compared. */
public final class Headings {
    private Headings() {}

    /** In lower case, with single spaces between words. */
    public static String words(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_/]+", " ").strip();
    }

    /** With nothing but its letters and digits. */
    public static String letters(String name) {
        StringBuilder letters = new StringBuilder();
        name.codePoints().filter(Character::isLetterOrDigit).forEach(letters::appendCodePoint);
        return letters.toString();
    }
}
