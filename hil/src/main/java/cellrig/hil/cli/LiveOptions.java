package cellrig.hil.cli;

import cellrig.drivers.DeviceException;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Execution;
import cellrig.hil.plan.Plan;
import cellrig.rigs.BringUp;
import cellrig.rigs.Connection;
import cellrig.rigs.Start;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that drive a rig, and the way that they all go about it. */
final class LiveOptions {
    private static final Location SPEED = Location.of("--speed");

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "For simulated time: as fast as possible (the default), or N times real time.")
    private @Nullable String speed;

    double speed() {
        double factor = speed == null || speed.equalsIgnoreCase("max")
                ? Double.POSITIVE_INFINITY
                : Quantity.number(speed.replaceFirst("x$", ""), SPEED);
        if (factor < 0.01) {
            throw SPEED.error("the speed is too low", "Give max, or a factor such as 60.");
        }
        return factor;
    }

    /** Gives the exit code. A start that has resumed states of charge goes on in an existing folder. */
    int carryOut(Plan plan, RunFolder root, Start start, Terminal terminal) throws DeviceException, IOException {
        if (speed != null && speed() != 1 && plan.rig().isRealTime()) {
            throw SPEED.error("this rig runs in real time", "Leave the option out.");
        }
        boolean resuming = start.resumedSocs().isPresent();
        Execution execution = new Execution(plan, root, terminal.signal()::isRaised);
        Verdict verdict;
        try (Connection connection = plan.rig().connect(start)) {
            BringUp.require(plan.rig(), connection);
            terminal.signal().heed();
            if (!resuming) {
                execution.createFolder();
            }
            Closeable lock = root.lock();
            try (lock;
                    RunProgress progress = new RunProgress(terminal, plan, root.settings())) {
                verdict = execution.run(connection, resuming, List.of(progress), progress::say);
            }
        }
        return terminal.conclude(root, verdict);
    }
}
