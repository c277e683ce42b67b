package cellrig.formats.internal.table;

import cellrig.formats.Location;
import cellrig.formats.Typography;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Streams the data of an xlsx workbook as lines of tab-separated text: its first sheet with a header, and any that continue it. */
public final class WorkbookReader extends Reader {
    private static final int SAMPLED_ROWS = 300;
    /** These parts are held in memory whole. */
    private static final long LARGEST_INDEX_BYTES = 64 << 20;

    private final ReadableWorkbook book;
    private final Deque<Part> parts = new ArrayDeque<>();
    private Iterator<Row> rows = Collections.emptyIterator();
    private int headerRow;
    private int rowNumber;
    private int width;
    private boolean continuing;
    private CharBuffer line = CharBuffer.allocate(0);

    /** A sheet, and the row of its header, counted from 1. */
    private record Part(Sheet sheet, int headerRow, List<String> header) {}

    private WorkbookReader(ReadableWorkbook book) {
        this.book = book;
    }

    /** Where no sheet has such a header, the first that has rows of numbers is taken. */
    public static Reader open(Path path, Predicate<List<String>> isHeader, Location where) throws IOException {
        requireWorkbook(path, where);
        WorkbookReader workbook;
        try {
            workbook = new WorkbookReader(new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true)));
        } catch (RuntimeException e) {
            throw new IOException(e.getMessage(), e);
        }
        try {
            workbook.choose(isHeader);
            return workbook;
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        try {
            while (!line.hasRemaining()) {
                if (rows.hasNext()) {
                    take(rows.next());
                } else if (parts.isEmpty()) {
                    return -1;
                } else {
                    continuing = rowNumber > 0;
                    rowNumber = 0;
                    headerRow = parts.element().headerRow();
                    rows = parts.remove().sheet().openStream().iterator();
                }
            }
        } catch (RuntimeException e) {
            throw new IOException(e.getMessage(), e);
        }
        int count = Math.min(length, line.remaining());
        line.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private static void requireWorkbook(Path path, Location where) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().startsWith("xl/"))) {
                throw BinaryFormats.archive(zip.stream().map(ZipEntry::getName).toList(), where);
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream part =
                        new DecompressionLimit(zip.getInputStream(entry), entry.getCompressedSize(), where)) {
                    long size = part.transferTo(OutputStream.nullOutputStream());
                    if (size > LARGEST_INDEX_BYTES && !entry.getName().startsWith("xl/worksheets/")) {
                        throw where.error(
                                "the workbook holds over 64 MB of shared text", "Save its data sheet as CSV.");
                    }
                }
            }
        } catch (ZipException e) {
            throw where.error("the workbook is damaged or cut short", "Export or copy it again.");
        }
    }

    private void choose(Predicate<List<String>> isHeader) throws IOException {
        List<Part> numeric = new ArrayList<>();
        for (Sheet sheet : book.getSheets().toList()) {
            List<Row> head;
            try (Stream<Row> stream = sheet.openStream()) {
                head = stream.limit(SAMPLED_ROWS).toList();
            }
            head.stream()
                    .map(row -> new Part(sheet, row.getRowNum(), texts(row)))
                    .filter(part -> isHeader.test(part.header()))
                    .findFirst()
                    .filter(part -> parts.isEmpty() || parts.element().header().equals(part.header()))
                    .ifPresent(parts::add);
            if (head.stream()
                            .filter(row -> texts(row).stream()
                                            .filter(TableLayout::isNumber)
                                            .count()
                                    >= 2)
                            .count()
                    >= 2) {
                numeric.add(new Part(sheet, 0, List.of()));
            }
        }
        if (parts.isEmpty()) {
            numeric.stream().findFirst().ifPresent(parts::add);
        }
    }

    /** Blank rows become blank lines, so that a line's number is its row's. */
    private void take(Row row) {
        List<String> cells = texts(row);
        width = Math.max(width, cells.size());
        line = CharBuffer.wrap(
                continuing && row.getRowNum() <= headerRow
                        ? ""
                        : "\n".repeat(Math.max(0, Math.min(SAMPLED_ROWS, row.getRowNum() - rowNumber - 1)))
                                + String.join("\t", cells) + "\t".repeat(width - cells.size()) + "\n");
        rowNumber = row.getRowNum();
    }

    private static List<String> texts(Row row) {
        return row.stream().map(cell -> cell == null ? "" : text(cell)).toList();
    }

    /** A spreadsheet holds dates and durations as days, and only their format tells them from numbers. */
    private static String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.EMPTY
                    ? ""
                    : Typography.plain(cell.getText()).replace('"', '\'');
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        if ((id >= 14 && id <= 17) || id == 22 || format.contains("yy")) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(cell.asDate());
        }
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || format.contains(":")) {
            long millis = Math.round(86_400_000 * number.doubleValue());
            return String.format(
                    Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1000.0);
        }
        return Double.toString(number.doubleValue());
    }
}
