package cellrig.hil;

import cellrig.formats.BadInputException;
import cellrig.hil.folder.Overview;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.report.OverviewReport;
import cellrig.hil.report.RunReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;

/** Builds reports again from the files in a folder, as {@code cellrig report} does. One thread at a time may work on a folder. */
public final class Reports {
    private Reports() {}

    /**
     * Replaces the report of a run, or those of a campaign and all its runs, and gives the page to open.
     *
     * @throws BadInputException if no run wrote this folder
     */
    public static Path rebuild(Path folder) {
        RunFolder root = RunFolder.existing(folder);
        try {
            if (root.settings().role() == RunSettings.Role.OVERVIEW) {
                for (RunFolder part : Overview.below(root)) {
                    RunReport.write(part);
                }
                OverviewReport.write(root, Optional.empty());
            } else {
                RunReport.write(root);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return root.file(RunFolder.REPORT);
    }
}
