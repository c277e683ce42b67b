package cellrig.hil.cli;

import static java.util.Objects.requireNonNull;

import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingColumn;
import cellrig.formats.RecordingReader;
import cellrig.formats.TableWriter;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.loop.Sample;
import cellrig.hil.report.Figures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Turns a cycler's export into the Battery Data Format, and says what it assumed and repaired.",
        footer = {
            "  cellrig convert export.xlsx --out test.bdf.csv",
            "  cellrig convert log.txt --columns time=1:s,voltage=2:mV,current=3:mA --out test.bdf.csv.gz"
        })
final class ConvertCommand implements Callable<Integer> {
    /** Enough for a coin cell's microamperes. */
    private static final int DECIMALS = 9;

    private static final Map<RecordingColumn, ToDoubleFunction<RecordedRow>> VALUES =
            new EnumMap<>(Map.<RecordingColumn, ToDoubleFunction<RecordedRow>>of(
                    RecordingColumn.TIME, RecordedRow::timeS,
                    RecordingColumn.VOLTAGE, RecordedRow::voltageV,
                    RecordingColumn.CURRENT, RecordedRow::currentA,
                    RecordingColumn.AMBIENT_TEMPERATURE, RecordedRow::ambientC,
                    RecordingColumn.SURFACE_TEMPERATURE, RecordedRow::surfaceC,
                    RecordingColumn.NET_CAPACITY, RecordedRow::netAh,
                    RecordingColumn.NET_ENERGY, RecordedRow::netWh,
                    RecordingColumn.MIN_CELL_VOLTAGE, RecordedRow::minCellV,
                    RecordingColumn.MAX_CELL_VOLTAGE, RecordedRow::maxCellV,
                    RecordingColumn.BMS_SOC, RecordedRow::bmsSoc));

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "A text or xlsx export, or BDF. Its kind is told by its content.")
    private Path source = Path.of("");

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A new file, gzipped if it ends in .gz (default: NAME.bdf.csv here).")
    private @Nullable Path out;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        InputFile file = InputFile.of(source);
        Path target = out != null ? out : Path.of(file.stem() + ".bdf.csv");
        if (Files.exists(target)) {
            throw Location.of(target.toString())
                    .error("the file exists already", "Remove it, or choose another with --out.");
        }
        try (RecordingReader reader = columns.open(file)) {
            OutputFiles.writeChosen(
                    target,
                    stream -> copy(
                            reader,
                            new Plausibility(Range.ALL, file.location()),
                            target.toString().endsWith(".gz") ? new GZIPOutputStream(stream) : stream));
            reader.notes().forEach(note -> terminal.out().println("Note: " + note + "."));
        }
        terminal.out().println("Written: " + target);
        return 0;
    }

    private void copy(RecordingReader reader, Plausibility plausibility, OutputStream stream) throws IOException {
        List<RecordingColumn> present =
                VALUES.keySet().stream().filter(reader::has).toList();
        long rows = 0;
        double firstS = Double.NaN;
        double lastS = Double.NaN;
        double netAh = 0;
        try (TableWriter writer = new TableWriter(stream)) {
            present.forEach(column -> writer.text(column.label()));
            writer.endRow();
            for (RecordedRow row; (row = reader.next()) != null; rows++) {
                plausibility.add(row);
                for (RecordingColumn column : present) {
                    writer.number(
                            requireNonNull(VALUES.get(column)).applyAsDouble(row),
                            column == RecordingColumn.TIME ? Sample.DECIMALS : DECIMALS);
                }
                writer.endRow();
                double movedAh = row.currentA() * (row.timeS() - lastS) / 3600;
                netAh += Double.isNaN(movedAh) ? 0 : movedAh;
                firstS = rows == 0 ? row.timeS() : firstS;
                lastS = row.timeS();
            }
        }
        plausibility.require();
        terminal.out()
                .println(rows + " rows over " + Figures.clock(lastS - firstS) + "; the current adds up to "
                        + Figures.ampereHours(netAh));
    }
}
