package cellrig.hil.cli;

import cellrig.drivers.DeviceException;
import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.hil.dashboard.Board;
import cellrig.hil.dashboard.Dashboard;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunLog;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Cautions;
import cellrig.hil.plan.Execution;
import cellrig.hil.plan.Forecast;
import cellrig.hil.plan.Plan;
import cellrig.hil.plan.Spectator;
import cellrig.rigs.BringUp;
import cellrig.rigs.Connection;
import cellrig.rigs.Start;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of the commands that drive a rig, and the way that they all go about it. */
final class LiveOptions {
    private static final Location SPEED = Location.of("--speed");

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "For simulated time: as fast as possible (the default), or N times real time.")
    private @Nullable String speed;

    @Option(names = "--trace", description = "Write every frame on every port to trace.log in the folder.")
    private boolean trace;

    @Option(
            names = "--dashboard",
            arity = "0..1",
            preprocessor = PortIfAny.class,
            fallbackValue = "0",
            paramLabel = "PORT",
            description = "Serve a live page with controls, on this port or a free one.")
    private @Nullable Integer dashboardPort;

    @Option(
            names = "--dashboard-host",
            paramLabel = "ADDRESS",
            description = "Where the dashboard listens (default: 127.0.0.1, this machine only).")
    private String dashboardHost = "127.0.0.1";

    /** What follows {@code --dashboard} is its port only if it is a number; else it may be the profile. */
    static final class PortIfAny implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (!"=".equals(info.get("separator"))
                    && !args.isEmpty()
                    && !args.peek().matches("-?\\d+")) {
                args.push("0");
            }
            return false;
        }
    }

    /** Work on a rig, which tells these spectators how it goes. */
    interface Watched {
        Verdict run(List<Spectator> spectators) throws IOException;
    }

    /** Does the work with the folder locked, and with whatever the options put round it. The folder is made only once the dashboard has its port. */
    Verdict watched(RunFolder root, Runnable makeFolder, Supplier<Board> makeBoard, Terminal terminal, Watched work)
            throws IOException {
        if (dashboardPort != null && (dashboardPort < 0 || dashboardPort > 65_535)) {
            throw Location.of("--dashboard").error("there is no such port", "Give one up to 65535.");
        }
        try (Dashboard dashboard =
                dashboardPort == null ? null : new Dashboard(makeBoard.get(), dashboardHost, dashboardPort)) {
            makeFolder.run();
            Closeable lock = root.lock();
            Closeable tracing = trace
                    ? RunLog.trace(new FileOutputStream(root.file("trace.log").toFile(), true))
                    : () -> {};
            try (lock;
                    tracing) {
                if (dashboard != null) {
                    terminal.err().println("Dashboard: " + dashboard.url());
                }
                return work.run(dashboard == null ? List.of() : List.of(dashboard.board()));
            } catch (BadInputException e) {
                // The exit code of bad input would say that nothing was started.
                throw new IOException("the run's folder was changed under it: " + e.getMessage(), e);
            }
        }
    }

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
    int carryOut(Execution execution, Start start, Runnable prepareFolder, Terminal terminal)
            throws DeviceException, IOException {
        Plan plan = execution.plan();
        RunFolder root = execution.root();
        if (speed != null && speed() != 1 && plan.rig().isRealTime()) {
            throw SPEED.error("this rig runs in real time", "Leave the option out.");
        }

        boolean resuming = start.resumedSocs().isPresent();

        Verdict verdict;
        try (Connection connection = plan.rig().connect(start)) {
            BringUp.require(plan.rig(), connection);
            BringUp.requireCadence(plan.rig(), connection);
            terminal.warn(Cautions.of(plan.rig()));
            terminal.signal().heed();
            Forecast forecast = new Forecast(plan);
            verdict = watched(
                    root,
                    prepareFolder,
                    () -> new Board(
                            plan,
                            resuming
                                    ? root.settings().source() + " on "
                                            + root.settings().rig()
                                    : plan.source().stem() + " on "
                                            + plan.rig().file().stem(),
                            execution.controls(),
                            forecast),
                    terminal,
                    watchers -> {
                        try (RunProgress progress = new RunProgress(terminal, plan, forecast, root.settings())) {
                            return execution.run(
                                    connection,
                                    resuming,
                                    Stream.concat(watchers.stream(), Stream.of(progress))
                                            .toList(),
                                    progress::say);
                        }
                    });
        }
        return terminal.conclude(root, verdict);
    }
}
