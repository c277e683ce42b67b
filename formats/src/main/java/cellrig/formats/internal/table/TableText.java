package cellrig.formats.internal.table;

import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import cellrig.formats.internal.text.NumberParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table's text with its preamble and header behind it.
 *
 * @param rows the text from the first row of values on
 * @param notes what was repaired or passed over to get there
 */
public record TableText(TableLayout layout, Reader rows, List<String> notes) {
    public static final int LONGEST_LINE = 1 << 16;

    private static final int SAMPLED_CHARS = 1 << 17;
    private static final int LONGEST_PREAMBLE_CHARS = 1 << 21;
    private static final int SAMPLED_LINES = 300;
    /** So many lines of numbers are a table. */
    private static final int RUN = 10;

    /** The first lines, and whether they are all that there is. */
    private record Sample(List<String> lines, boolean whole) {}

    public static TableText open(Reader source, Predicate<List<String>> isHeader, NumberParser numbers, Location where)
            throws IOException {
        BufferedReader reader = new BufferedReader(source, SAMPLED_CHARS);
        Sample sample = sample(reader, SAMPLED_CHARS, where);
        int header = headerIn(sample.lines(), isHeader);
        if (!sample.whole() && (header < 0 || header + RUN > sample.lines().size())) {
            sample = sample(reader, LONGEST_PREAMBLE_CHARS, where);
            header = headerIn(sample.lines(), isHeader);
        }
        int start = header < 0 ? firstRun(sample.lines()) : header;
        List<String> lines =
                sample.lines().stream().limit((long) start + SAMPLED_LINES).toList();
        List<String> notes = new ArrayList<>();
        boolean quoted = QuotedLines.prevailIn(lines.subList(start, lines.size()));
        if (quoted) {
            notes.add("each whole line is in quotes, which were taken off");
        }
        lines = quoted ? lines.stream().map(QuotedLines::unquoted).toList() : lines;
        TableLayout layout = header < 0
                ? TableLayout.byNumbers(lines, numbers, where)
                : TableLayout.under(
                        header, lines, separatorOf(lines.get(header), isHeader).orElseThrow(), numbers, where);
        long above = layout.rowsOfNumbersIn(lines.subList(0, Math.max(0, header)));
        if (above >= RUN) {
            notes.add(above + " rows of numbers above the header in line " + (header + 1) + " were left out");
        }
        for (int skipped = 1; skipped < layout.firstDataLine(); skipped++) {
            reader.readLine();
        }
        return new TableText(layout, quoted ? new QuotedLines(reader) : reader, notes);
    }

    public static BadInputException tooLong(Location where) {
        return where.error(
                "the row is longer than " + LONGEST_LINE + " characters",
                "Check that this is a text table, with no quote left open.");
    }

    /** The first line that {@code isHeader} knows, or -1. Past the first lines, only those that are mostly words are tried. */
    private static int headerIn(List<String> lines, Predicate<List<String>> isHeader) {
        return IntStream.range(0, lines.size())
                .filter(i -> (i < SAMPLED_LINES || !isMostlyDigits(lines.get(i)))
                        && separatorOf(lines.get(i), isHeader).isPresent())
                .findFirst()
                .orElse(-1);
    }

    private static Optional<Character> separatorOf(String line, Predicate<List<String>> isHeader) {
        String plain = QuotedLines.unquoted(line);
        return TableLayout.SEPARATORS
                .stripTrailing()
                .chars()
                .mapToObj(separator -> (char) separator)
                .filter(separator ->
                        plain.indexOf(separator) >= 0 && isHeader.test(TableLayout.split(plain, separator)))
                .findFirst();
    }

    /** Where the numbers begin in earnest; 0 if nowhere. */
    private static int firstRun(List<String> lines) {
        int start = 0;
        int lead = 0;
        for (int i = 0; i < lines.size() && lead < RUN; i++) {
            // A title among them sets the count back, but not to nothing.
            lead = Math.max(0, lead + (isMostlyDigits(lines.get(i)) ? 1 : -1));
            start = lead == 0 ? i + 1 : start;
        }
        return lead > 0 ? start : 0;
    }

    private static boolean isMostlyDigits(String line) {
        int lead = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            lead += Character.isDigit(c) ? 2 : Character.isLetter(c) ? -1 : 0;
        }
        return lead > 0;
    }

    private static Sample sample(BufferedReader reader, int chars, Location where) throws IOException {
        reader.mark(chars + 1);
        CharBuffer head = CharBuffer.allocate(chars);
        int count;
        do {
            count = reader.read(head);
        } while (count >= 0 && head.hasRemaining());
        reader.reset();
        List<String> lines = head.flip().toString().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > LONGEST_LINE) {
                throw tooLong(new Location(where.source(), i + 1));
            }
        }
        return count < 0 ? new Sample(lines, true) : new Sample(lines.subList(0, lines.size() - 1), false);
    }
}
