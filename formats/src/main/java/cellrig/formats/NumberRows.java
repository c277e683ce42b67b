package cellrig.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import cellrig.formats.internal.text.NumberParser;
import cellrig.formats.internal.text.PowersOfTen;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads a table of numbers back. One that is as {@link TableWriter} left it is read straight from its bytes, several
 * times faster than {@link TableReader} can. One that a spreadsheet has saved since is left to that.
 */
public final class NumberRows {
    private static final int CHUNK_BYTES = 1 << 16;

    private final double[] row;
    private final Consumer<double[]> each;

    private NumberRows(int columns, Consumer<double[]> each) {
        row = new double[columns];
        this.each = each;
    }

    /**
     * Gives every whole row to what {@code begin} makes of the headings, and returns that. It may begin twice. An empty
     * cell is NaN, and the array is used again.
     */
    public static <T extends Consumer<double[]>> T read(Path path, Function<List<String>, T> begin) {
        InputFile file = InputFile.of(path);
        try (InputStream in = Files.newInputStream(path)) {
            return asWritten(in, begin).orElseGet(() -> inAnyForm(file, begin));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static <T extends Consumer<double[]>> Optional<T> asWritten(InputStream in, Function<List<String>, T> begin)
            throws IOException {
        byte[] bytes = new byte[CHUNK_BYTES];
        int length = in.readNBytes(bytes, 0, bytes.length);
        int start = IntStream.range(0, length)
                        .filter(i -> bytes[i] == '\n')
                        .findFirst()
                        .orElse(-1)
                + 1;
        String header = new String(bytes, 0, Math.max(0, start - 1), UTF_8);
        if (header.matches("(?s).*[\"\\p{C};\\uFFFD].*") || (start == 0 && length == bytes.length)) {
            return Optional.empty();
        }
        List<String> headings = List.of(header.split(",", -1));
        T result = begin.apply(headings);
        NumberRows rows = new NumberRows(headings.size(), result);
        while (true) {
            int end = length;
            while (end > start && bytes[end - 1] != '\n') {
                end--;
            }
            while (start >= 0 && start < end) {
                start = rows.readRow(bytes, start);
            }
            if (start < 0 || length - end == bytes.length) {
                return Optional.empty();
            }
            if (length < bytes.length) {
                return Optional.of(result);
            }
            length -= end;
            System.arraycopy(bytes, end, bytes, 0, length);
            length += in.readNBytes(bytes, length, bytes.length - length);
            start = 0;
        }
    }

    /** Gives where the next row starts, or -1 if this one has another form. A line end must follow. */
    private int readRow(byte[] bytes, int start) {
        int at = start;
        for (int column = 0; column < row.length; column++) {
            boolean negative = bytes[at] == '-';
            int first = negative ? ++at : at;
            int point = -1;
            long mantissa = 0;
            for (; ; at++) {
                int digit = bytes[at] - '0';
                if (digit >= 0 && digit <= 9) {
                    mantissa = 10 * mantissa + digit;
                } else if (bytes[at] == '.' && point < 0) {
                    point = at;
                } else {
                    break;
                }
            }
            int digits = at - first - (point < 0 ? 0 : 1);
            if (bytes[at] != (column == row.length - 1 ? '\n' : ',') || digits > NumberParser.EXACT_DIGITS) {
                return -1;
            }
            row[column] = digits == 0
                    ? Double.NaN
                    : (negative ? -mantissa : mantissa) / PowersOfTen.of(point < 0 ? 0 : at - point - 1);
            at++;
        }
        each.accept(row);
        return at;
    }

    private static <T extends Consumer<double[]>> T inAnyForm(InputFile file, Function<List<String>, T> begin) {
        try (TableReader table = TableReader.open(file)) {
            T result = begin.apply(table.headings());
            double[] row = new double[table.headings().size()];
            while (table.next() && !table.isTornLastRow()) {
                Arrays.setAll(row, table::number);
                result.accept(row);
            }
            return result;
        }
    }
}
