package cellrig.hil.cli;

import cellrig.hil.Reports;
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

    @Parameters(paramLabel = "DIR", description = "A run's or a campaign's folder.")
    private Path folder = Path.of("");

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.out().println("Report: " + Reports.rebuild(folder));
        return 0;
    }
}
