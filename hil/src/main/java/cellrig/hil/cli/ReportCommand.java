package cellrig.hil.cli;

import cellrig.hil.folder.Overview;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.report.OverviewReport;
import cellrig.hil.report.RunReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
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
    public Integer call() throws IOException {
        RunFolder root = RunFolder.existing(folder);
        if (root.settings().role() == RunSettings.Role.OVERVIEW) {
            for (RunFolder part : Overview.below(root)) {
                RunReport.write(part);
            }
            OverviewReport.write(root, Optional.empty());
        } else {
            RunReport.write(root);
        }
        terminal.out().println("Report: " + root.file(RunFolder.REPORT));
        return 0;
    }
}
