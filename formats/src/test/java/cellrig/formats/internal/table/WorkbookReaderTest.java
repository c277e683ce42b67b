package cellrig.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.formats.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks put together by hand, in the parts that ECMA-376 requires. */
class WorkbookReaderTest {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final List<Object> HEADER = List.of("Time (s)", "Voltage (V)", "Current (A)");

    @TempDir
    Path folder;

    @Test
    void sheetsWithTheSameHeaderContinueEachOther() throws IOException {
        assertThat(read(List.of(
                        List.of(List.of("Cell", "A7"), List.of(2.9, 4.2), List.of(1, 2)),
                        List.of(HEADER, List.of(0, 4.2, 0), List.of(1.5, 4.1, -1)),
                        List.of(List.of("Page 2"), HEADER, List.of(3, 4.05, -1)),
                        List.of(List.of("Step", "Voltage (V)", "Current (A)"), List.of(1, 4.0, -1)))))
                .extracting(RecordedRow::timeS, RecordedRow::voltageV, RecordedRow::currentA)
                .containsExactly(tuple(0.0, 4.2, 0.0), tuple(1.5, 4.1, -1.0), tuple(3.0, 4.05, -1.0));
    }

    @Test
    void aCellFormattedAsADurationHoldsDays() throws IOException {
        assertThat(read(List.of(List.of(
                        List.of("Time", "Voltage (V)", "Current (A)"),
                        List.of(Duration.ZERO, 4.2, 0),
                        List.of(Duration.ofMillis(60_100), 4.1, -1),
                        List.of(Duration.ofHours(26), 3.5, -1)))))
                .extracting(RecordedRow::timeS)
                .containsExactly(0.0, 60.1, 93_600.0);
    }

    @Test
    void withNoKnownHeaderTheFirstSheetOfNumbersIsTheTable() throws IOException {
        try (TableReader table = TableReader.open(write(List.of(
                List.of(List.of("My cycle")),
                List.of(List.of("Duration / s", "Power / W"), List.of(10, -2.5), List.of(5, 1)))))) {
            List<Double> watts = new ArrayList<>();
            while (table.next()) {
                watts.add(table.number(1));
            }
            assertThat(table.headings()).containsExactly("Duration / s", "Power / W");
            assertThat(watts).containsExactly(-2.5, 1.0);
        }
    }

    private List<RecordedRow> read(List<List<List<Object>>> sheets) throws IOException {
        try (RecordingReader reader = RecordingReader.open(write(sheets))) {
            return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
        }
    }

    private InputFile write(List<List<List<Object>>> sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                        + "<Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATION + "'><sheets>"
                        + each(sheets, i -> "<sheet name='S#' sheetId='#' r:id='r#'/>") + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + each(
                                sheets,
                                i -> "<Relationship Id='r#' Type='" + RELATION
                                        + "/worksheet' Target='worksheets/s#.xml'/>")
                        + "</Relationships>");
        // Format 46 is the built-in [h]:mm:ss.
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><cellXfs><xf numFmtId='0'/><xf numFmtId='46'/></cellXfs></styleSheet>");
        for (int i = 0; i < sheets.size(); i++) {
            parts.put(
                    "xl/worksheets/s" + (i + 1) + ".xml",
                    "<worksheet" + MAIN + "><sheetData>" + each(sheets.get(i), WorkbookReaderTest::row)
                            + "</sheetData></worksheet>");
        }
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return InputFile.of(file);
    }

    private static String row(List<Object> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<c r='" + (char) ('A' + i) + "#'" + value(cells.get(i)) + "</c>")
                .collect(Collectors.joining("", "<row r='#'>", "</row>"));
    }

    private static String value(Object value) {
        if (value instanceof Duration time) {
            return " s='1'><v>" + time.toMillis() / 86_400_000.0 + "</v>";
        }
        return value instanceof String ? " t='inlineStr'><is><t>" + value + "</t></is>" : "><v>" + value + "</v>";
    }

    /** In each item's text, # stands for its number. */
    private static <T> String each(List<T> items, Function<T, String> text) {
        return IntStream.range(0, items.size())
                .mapToObj(i -> text.apply(items.get(i)).replace("#", Integer.toString(i + 1)))
                .collect(Collectors.joining());
    }
}
