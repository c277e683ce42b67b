package cellrig.formats.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the quotes off lines that a spreadsheet has saved whole, each as one cell. */
final class QuotedLines extends Reader {
    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"[,;\\s]*");
    private static final Pattern SEPARATOR = Pattern.compile("[\t;|,]");

    private final BufferedReader in;
    private CharBuffer line = CharBuffer.allocate(0);

    QuotedLines(BufferedReader in) {
        this.in = in;
    }

    static String unquoted(String line) {
        if (!line.startsWith("\"")) {
            return line;
        }
        Matcher quoted = QUOTED.matcher(line);
        return quoted.matches() && SEPARATOR.matcher(quoted.group(1)).find()
                ? quoted.group(1).replace("\"\"", "\"")
                : line;
    }

    /** Whether most of the lines with digits are in quotes, in the later half of these. */
    static boolean prevailIn(List<String> lines) {
        List<String> later = lines.subList(lines.size() / 2, lines.size()).stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        return 2 * later.stream().filter(line -> !unquoted(line).equals(line)).count() > later.size();
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!line.hasRemaining()) {
            StringBuilder next = new StringBuilder();
            int c = 0;
            // A line too long to be a row is passed on in pieces, to be refused.
            while (next.length() <= TableText.LONGEST_LINE && (c = in.read()) >= 0 && c != '\n' && c != '\r') {
                next.append((char) c);
            }
            if (c < 0 && next.isEmpty()) {
                return -1;
            }
            line = CharBuffer.wrap(
                    unquoted(next.toString()) + (c == '\n' || c == '\r' ? String.valueOf((char) c) : ""));
        }
        int count = Math.min(length, line.remaining());
        line.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
