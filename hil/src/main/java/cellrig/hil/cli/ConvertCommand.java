package cellrig.hil.cli;

import cellrig.formats.InputFile;
import cellrig.hil.Conversion;
import cellrig.hil.report.Figures;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
        Path target = out != null ? out : Path.of(InputFile.of(source).stem() + ".bdf.csv");
        Conversion.Result result =
                Conversion.of(source).columns(columns.entries()).run(target);
        terminal.out()
                .println(result.rows() + " rows over " + Figures.clock(result.durationS()) + "; the current adds up to "
                        + Figures.ampereHours(result.netAh()));
        result.notes().forEach(note -> terminal.out().println("Note: " + note + "."));
        terminal.out().println("Written: " + target);
        return 0;
    }
}
