package cellrig.formats.internal.table;

import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Streams the chosen sheets of an xlsx workbook as lines of tab-separated text. */
public final class WorkbookReader extends Reader {
    private static final int MOST_BLANK_ROWS = 300;
    /** These parts are held in memory whole. */
    private static final long LARGEST_INDEX_BYTES = 64 << 20;

    private final ReadableWorkbook book;
    private final Deque<SheetOutline> parts = new ArrayDeque<>();
    /** The sheets that continue the first, by how many lines came before each. */
    private final NavigableMap<Long, String> laterSheets = new TreeMap<>();

    private Optional<String> note = Optional.empty();
    private Iterator<Row> rows = Collections.emptyIterator();
    private int skippedRows;
    private int rowNumber;
    private long lines;
    private int width;
    private CharBuffer line = CharBuffer.allocate(0);

    private WorkbookReader(ReadableWorkbook book) {
        this.book = book;
    }

    public static WorkbookReader open(Path path, SheetChoice choice, Location where) throws IOException {
        requireWorkbook(path, where);
        WorkbookReader workbook;
        try {
            workbook = new WorkbookReader(new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true)));
        } catch (RuntimeException e) {
            throw new IOException(e.getMessage(), e);
        }
        try {
            workbook.choose(choice, where);
            return workbook;
        } catch (BadInputException e) {
            workbook.close();
            throw e;
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Which sheets were read and which were left out, if there is more than one. */
    public Optional<String> note() {
        return note;
    }

    /** Where a line that has been read stands in the workbook. */
    public Location location(String file, long lineNumber) {
        Map.Entry<Long, String> sheet = laterSheets.lowerEntry(lineNumber);
        return sheet == null
                ? new Location(file, lineNumber)
                : new Location(file + ", sheet " + Location.quote(sheet.getValue()), lineNumber - sheet.getKey());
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
                    begin(parts.remove());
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

    private void choose(SheetChoice choice, Location where) throws IOException {
        List<SheetOutline> all = new ArrayList<>();
        for (Sheet sheet : book.getSheets().toList()) {
            all.add(new SheetOutline(sheet, choice.isHeader()));
        }
        List<SheetOutline> chosen = choice.among(all, where);
        parts.addAll(chosen);
        note = choice.note(all, chosen);
    }

    private void begin(SheetOutline part) throws IOException {
        if (lines > 0) {
            laterSheets.put(lines, part.name());
            skippedRows = part.headerRow();
        }
        rowNumber = 0;
        rows = part.sheet().openStream().iterator();
    }

    /** Blank and skipped rows become blank lines, so that a line's number is its row's. */
    private void take(Row row) {
        List<String> cells = row.getRowNum() <= skippedRows ? List.of("") : SheetCells.texts(row);
        width = Math.max(width, cells.size());
        int blanks = Math.max(0, Math.min(MOST_BLANK_ROWS, row.getRowNum() - rowNumber - 1));
        line = CharBuffer.wrap(
                "\n".repeat(blanks) + String.join("\t", cells) + "\t".repeat(width - cells.size()) + "\n");
        lines += blanks + 1;
        rowNumber = row.getRowNum();
    }
}
