package cellrig.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A run's samples or estimates, with each cell as it was written. */
record Csv(Path file, List<String> header, List<List<String>> rows) {
    static final String SAMPLES = "samples.bdf.csv";
    static final String ESTIMATES = "estimates.csv";

    /** Fails unless every row has as many cells as the header. */
    static Csv read(Path file) throws IOException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(wholeLines(file))) {
            List<List<String>> lines = reader.stream().map(CsvRecord::getFields).toList();
            List<String> header = lines.get(0);
            for (int i = 1; i < lines.size(); i++) {
                assertThat(lines.get(i)).as("%s:%d", file, i + 1).hasSameSizeAs(header);
            }
            return new Csv(file, header, lines.subList(1, lines.size()));
        }
    }

    /** A file's text, without a last line that a kill tore. */
    static String wholeLines(Path file) throws IOException {
        String text = Files.readString(file);
        return text.substring(0, text.lastIndexOf('\n') + 1);
    }

    List<String> column(String heading) {
        assertThat(header).as("The header of %s", file).contains(heading);
        int index = header.indexOf(heading);
        return rows.stream().map(row -> row.get(index)).toList();
    }

    double last(String heading) {
        return Double.parseDouble(column(heading).get(rows.size() - 1));
    }

    /** Fails unless this table's columns whose headings match begin with the cells that the older table's hold. */
    void assertBeginsWith(Csv older, String headings) {
        List<String> compared = older.header.stream()
                .filter(heading -> heading.matches(headings))
                .toList();
        assertThat(compared).as("Columns of %s like %s", older.file, headings).isNotEmpty();
        assertThat(rows.size()).as("Rows of %s", file).isGreaterThanOrEqualTo(older.rows.size());
        for (String heading : compared) {
            List<String> expected = older.column(heading);
            List<String> actual = column(heading);
            for (int i = 0; i < expected.size(); i++) {
                assertThat(actual.get(i)).as("%s:%d, %s", file, i + 2, heading).isEqualTo(expected.get(i));
            }
        }
    }
}
