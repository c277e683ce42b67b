package cellrig.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import cellrig.formats.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks with only the parts that ECMA-376 requires. */
final class Workbooks {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /** Sheets by name, in the map's order. */
    static InputFile write(Path file, Map<String, List<List<Object>>> named) throws IOException {
        List<List<List<Object>>> sheets = List.copyOf(named.values());
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                        + "<Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATION + "'><sheets>"
                        + each(
                                List.copyOf(named.keySet()),
                                name -> "<sheet name='" + name + "' sheetId='#' r:id='r#'/>")
                        + "</sheets></workbook>");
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
                    "<worksheet" + MAIN + "><sheetData>" + each(sheets.get(i), Workbooks::row)
                            + "</sheetData></worksheet>");
        }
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
