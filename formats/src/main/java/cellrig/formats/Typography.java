package cellrig.formats;

/** Undoes what word processors and web pages do to typed text. */
public final class Typography {
    private Typography() {}

    /** Plain spaces and minus signs, no invisible characters, and nothing blank at either end. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '−' || c == '–') {
                plain.append('-');
            } else if (Character.isSpaceChar(c) || Character.isWhitespace(c)) {
                plain.append(' ');
            } else if (c != 0 && Character.getType(c) != Character.FORMAT) {
                plain.append(c);
            }
        }
        return plain.toString().strip();
    }
}
