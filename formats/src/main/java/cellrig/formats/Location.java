package cellrig.formats;

/**
 * Where a piece of input came from.
 *
 * @param source a file's name, or a command-line option
 * @param line counted from 1; 0 stands for the source as a whole
 */
public record Location(String source, long line) {
    private static final int LONGEST_QUOTE = 80;

    public static Location of(String source) {
        return new Location(source, 0);
    }

    public BadInputException error(String cause, String remedy) {
        return new BadInputException(this, cause, remedy);
    }

    /** Quotes a user's text for a message: short, and without characters that a terminal would act on. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
