package cellrig.hil.cli;

import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Outcome;
import cellrig.hil.report.Figures;
import cellrig.hil.report.RunReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/**
 * A command's surroundings.
 *
 * @param err takes progress and errors, so that {@code out} holds only results
 * @param interactive whether a line can be rewritten in place
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive, StopSignal signal) {
    /** Prints a run's result and writes its report. Gives the exit code. */
    int conclude(RunFolder folder, Summary summary) throws IOException {
        out.println(summary.outcome().toUpperCase(Locale.ROOT) + ": " + summary.reason());
        out.println(summary.ticks() + " samples in " + Figures.clock(summary.durationS())
                + (Double.isNaN(summary.timing().periodS()) ? "" : ", " + summary.missedTicks() + " ticks missed")
                + "; "
                + Figures.ampereHours(summary.dischargedAh()) + " out, " + Figures.ampereHours(summary.chargedAh())
                + " in"
                + (Boolean.TRUE.equals(summary.outputOff()) ? "; output confirmed off" : ""));
        if (!summary.scores().isEmpty()) {
            out.println("\nErrors, in percentage points:\n" + Figures.scores(summary.scores()));
        }
        summary.notes().forEach(note -> out.println("Note: " + note + "."));
        out.println("Report: " + RunReport.write(folder));
        return Outcome.valueOf(summary.outcome().toUpperCase(Locale.ROOT)).exitCode();
    }
}
