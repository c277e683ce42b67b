package cellrig.hil.cli;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.hil.folder.Contender;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.Loop;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Preview;
import cellrig.hil.report.Figures;
import cellrig.profiles.Profile;
import cellrig.rigs.Connection;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Plays a profile on a rig, estimates live, and writes a folder with a report.",
        footer = {
            "  cellrig run bbdst",
            "  cellrig run dst --rig sim-modbus --duration 60s",
            "  cellrig run hppc --rig bench.yaml --temperature 10 --true-soc 1"
        })
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PROFILE", description = "A built-in profile or a file.")
    private String profile = "";

    @Option(names = "--rig", paramLabel = "RIG", description = "A built-in rig or a rig file (default: sim).")
    private String rigName = "sim";

    @Mixin
    private BenchOptions bench = new BenchOptions();

    @Mixin
    private EstimatorOptions estimators = new EstimatorOptions();

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long, like 30s or 2h.")
    private @Nullable String duration;

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "For simulated time: as fast as possible (the default), or N times real time.")
    private @Nullable String speed;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new or empty folder (default: a new one under runs/).")
    private @Nullable Path out;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws DeviceException, IOException {
        Rig rig = bench.rig(rigName, "--rig");
        Job job = Job.of(
                rig,
                Profile.LIBRARY.find(profile, Location.of("PROFILE")),
                bench.start(speed(rig)),
                Optional.ofNullable(duration));
        OptionalDouble told = estimators.initialSoc(OptionalDouble.empty());
        List<Contender> contenders = Contender.of(
                estimators.methods(List.of("default"), rig.cell(), told, terminal),
                rig.cell(),
                told,
                job.start().seed());
        RunSettings settings = settings(job, told, contenders);
        RunFolder folder = RunFolder.choose(out, settings.source());
        double expectedS = Preview.rough(job).totals().durationS();

        Summary summary;
        try (Connection connection = rig.connect(job.start())) {
            requireStrongEnough(connection.cycler(), rig.limits());
            terminal.signal().heed();
            folder.create(settings, inputs(job));
            Recorder.Timebase timebase =
                    rig.kind() == Rig.Kind.SIMULATED ? Recorder.Timebase.SIMULATED : Recorder.Timebase.REAL;
            terminal.err()
                    .println("Running " + settings.source() + " on " + settings.rig() + " with " + settings.cell()
                            + (settings.simulated() ? " (simulated)" : "") + ", about " + Figures.clock(expectedS)
                            + " of test time");
            try (Recorder recorder = new Recorder(folder, timebase, rig.cell(), settings, contenders)) {
                LoopResult result;
                try (RunProgress progress = new RunProgress(terminal, recorder, expectedS)) {
                    result = new Loop(job, connection, progress, terminal.signal()::isRaised).run();
                }
                summary = recorder.finish(
                        result,
                        job.periodMs(),
                        rig.measuresTemperature()
                                ? List.of()
                                : List.of(
                                        "this rig measures no temperature, so that limit was not watched and estimators assumed 25 degC"));
            }
        }
        return terminal.conclude(folder, summary);
    }

    private double speed(Rig rig) {
        Location where = Location.of("--speed");
        double factor = speed == null || speed.equalsIgnoreCase("max")
                ? Double.POSITIVE_INFINITY
                : Quantity.number(speed.replaceFirst("x$", ""), where);
        if (speed != null && factor != 1 && rig.kind() != Rig.Kind.SIMULATED) {
            throw where.error("this rig runs in real time", "Leave the option out.");
        }
        if (factor < 0.01) {
            throw where.error("the speed is too low", "Give max, or a factor such as 60.");
        }
        return factor;
    }

    private static void requireStrongEnough(Cycler cycler, Limits limits) {
        try {
            Cycler.Ratings ratings = cycler.ratings();
            if (limits.voltageV().high() > ratings.voltageV()
                    || Math.max(-limits.currentA().low(), limits.currentA().high()) > ratings.currentA()) {
                throw limits.where()
                        .error(
                                "the limits go beyond the cycler's ratings of "
                                        + new Quantity(ratings.voltageV(), Dimension.VOLTAGE) + " and "
                                        + new Quantity(ratings.currentA(), Dimension.CURRENT),
                                "Lower them.");
            }
        } catch (DeviceException silent) {
            // The run asks again, and records the fault in its folder.
        }
    }

    private static Map<String, InputFile> inputs(Job job) {
        InputFile profileFile = job.profile().file();
        return Map.of(
                Profile.isTable(profileFile) ? "profile.csv" : "profile.yaml",
                profileFile,
                "rig.yaml",
                job.rig().file(),
                RunFolder.CELL,
                job.rig().cell().file());
    }

    private static RunSettings settings(Job job, OptionalDouble told, List<Contender> contenders) {
        Rig rig = job.rig();
        return new RunSettings(
                RunSettings.FORMAT,
                job.profile().file().stem(),
                rig.file().stem(),
                rig.cell().name(),
                rig.kind() != Rig.Kind.REAL || rig.cell().simulated(),
                rig.seriesCells(),
                contenders.stream().map(Contender::name).toList(),
                told.orElse(Double.NaN),
                job.trueSoc().orElse(Double.NaN),
                job.start().temperatureC().orElse(Double.NaN),
                job.durationMs().isPresent() ? job.durationMs().getAsLong() / 1000.0 : Double.NaN,
                job.start().seed());
    }
}
