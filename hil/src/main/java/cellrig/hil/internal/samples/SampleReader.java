package cellrig.hil.internal.samples;

import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.TableReader;
import cellrig.hil.loop.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads back the samples that a run wrote, with cellrig's own columns. */
public final class SampleReader {
    private SampleReader() {}

    public static void read(Path file, Consumer<Sample> each) {
        try (TableReader table = TableReader.open(InputFile.of(file))) {
            int[] places = Arrays.stream(SampleColumn.values())
                    .mapToInt(column -> table.headings().indexOf(column.label()))
                    .toArray();
            @SuppressWarnings("EnumOrdinal")
            ToDoubleFunction<SampleColumn> cell =
                    column -> places[column.ordinal()] < 0 ? Double.NaN : table.number(places[column.ordinal()]);
            while (table.next() && !table.isTornLastRow()) {
                each.accept(SampleColumn.sample(cell));
            }
        }
    }

    /** The columns that a file was begun with. A run that goes on keeps them, whichever release began it. */
    public static List<SampleColumn> columns(Path file) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            return Arrays.stream(
                            lines.findFirst().orElse("").replace("\uFEFF", "").split(",", -1))
                    .map(label -> SampleColumn.labelled(label)
                            .orElseThrow(() -> new Location(file.toString(), 1)
                                    .error(
                                            "this cellrig does not write the column " + Location.quote(label),
                                            "Upgrade cellrig, or restore the file as it was written.")))
                    .toList();
        }
    }
}
