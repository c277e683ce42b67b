package cellrig.hil.cli;

import cellrig.hil.folder.RunFolder;
import cellrig.hil.report.RunReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Builds a run's report.html again from the files in its folder.",
        footer = "  cellrig report runs/monday")
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "A run's folder.")
    private Path folder = Path.of("");

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        terminal.out().println("Report: " + RunReport.write(RunFolder.existing(folder)));
        return 0;
    }
}
