package cellrig.hil.cli;

import cellrig.formats.Location;
import cellrig.hil.folder.RunLog;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which cell is on the bench, and in what state. */
final class BenchOptions {
    @Option(
            names = "--cell",
            paramLabel = "CELL",
            description = "A built-in cell or a cell file, in place of the rig's.")
    private @Nullable String cell;

    @Option(
            names = "--temperature",
            paramLabel = "DEGC",
            description = "Where to hold the chamber. A simulated bench starts there; a real one is waited for.")
    private @Nullable String temperature;

    @Option(
            names = "--true-soc",
            paramLabel = "SOC",
            description =
                    "The true state of charge at the start, 0 to 1. It anchors the reference; a simulated cell starts there (default: full).")
    private @Nullable String trueSoc;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds simulated sensors and estimators (default: 1).")
    private long seed = 1;

    Rig rig(String nameOrPath, String option) {
        RunLog.keepOffTheConsole();
        return Rig.read(Rig.LIBRARY.find(nameOrPath, Location.of(option)), Values.cell(cell));
    }

    Start start(double speed) {
        return new Start(
                Values.fraction(trueSoc, "--true-soc"), Values.celsius(temperature, "--temperature"), seed, speed);
    }
}
