package cellrig.formats.internal.recording;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cellrig.formats.ColumnChoices;
import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** All that the reader gives of one recording. {@code marks} holds each row's cycle, step and Unix time. */
record Read(List<RecordedRow> rows, List<List<Double>> marks, String notes) {
    static Read of(InputFile file, String columns) {
        List<String> entries = columns.isEmpty() ? List.of() : List.of(columns.split(",", -1));
        try (RecordingReader reader = RecordingReader.open(file, ColumnChoices.parse(entries))) {
            List<RecordedRow> rows = new ArrayList<>();
            List<List<Double>> marks = new ArrayList<>();
            for (RecordedRow row; (row = reader.next()) != null; ) {
                rows.add(row);
                marks.add(List.of(reader.cycle(), reader.step(), reader.unixTimeS()));
            }
            return new Read(rows, marks, String.join("\n", reader.notes()));
        }
    }

    static Read text(String text) {
        return text(text, "");
    }

    static Read text(String text, String columns) {
        return of(InputFile.of("r.csv", text), columns);
    }

    static Read shared(String path, String columns) {
        Path file = Path.of(System.getProperty("cellrig.checkout", ".."))
                .resolve(Objects.requireNonNullElse(System.getenv("CELLRIG_SHARED"), "../shared"))
                .resolve(path);
        assumeTrue(Files.exists(file), "set CELLRIG_SHARED to the folder that holds " + path);
        return of(InputFile.of(file), columns);
    }

    /** What a refusal tells the user to pass. */
    static String offered(Throwable refusal) {
        return String.valueOf(refusal.getMessage()).replaceFirst("(?s).*--columns ", "");
    }

    RecordedRow last() {
        return rows.get(rows.size() - 1);
    }

    double durationS() {
        return last().timeS() - rows.get(0).timeS();
    }

    /** What the current adds up to, by trapezoids. */
    double flowedAh() {
        return IntStream.range(1, rows.size())
                .mapToDouble(i -> (rows.get(i).currentA() + rows.get(i - 1).currentA())
                        * (rows.get(i).timeS() - rows.get(i - 1).timeS())
                        / 7200)
                .sum();
    }
}
