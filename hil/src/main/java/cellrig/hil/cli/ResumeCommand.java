package cellrig.hil.cli;

import cellrig.drivers.DeviceException;
import cellrig.formats.Location;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Resumption;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = "Continues a run or campaign that was interrupted or killed. Finished runs are not repeated.",
        footer = {"  cellrig resume runs/friday", "  cellrig resume runs/friday --acknowledge-trip"})
final class ResumeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The folder that 'run' wrote.")
    private Path folder = Path.of("");

    @Option(names = "--acknowledge-trip", description = "Go on after a trip or a fault. Look at the cell first.")
    private boolean acknowledged;

    @Option(
            names = "--rig",
            paramLabel = "RIG",
            completionCandidates = BuiltInNames.Rigs.class,
            description = "A rig file to use from now on, if ports or limits have changed.")
    private @Nullable String rigName;

    @Option(names = "--channel", split = ",", paramLabel = "NAME", description = "Go on with these channels only.")
    private List<String> channels = List.of();

    @Option(
            names = "--new-cycler",
            description = "Go on though a cycler is not the one that the run recorded. Check its cell first.")
    private boolean newCycler;

    @Option(names = "--continue", description = "End a pause that the run was in.")
    private boolean endsPause;

    @Mixin
    private LiveOptions live = new LiveOptions();

    ResumeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws DeviceException, IOException {

        RunFolder root = RunFolder.existing(folder);
        root.lock().close();
        Resumption resumption = new Resumption(
                root,
                Optional.ofNullable(rigName).map(name -> Rig.LIBRARY.find(name, Location.of("--rig"))),
                live.speed(),
                terminal.err()::println);
        Optional<Verdict> finished =
                root.writtenVerdict().filter(verdict -> verdict.outcome().isFinished() && resumption.isFinished());
        if (finished.isPresent()) {
            terminal.err().println("Nothing is left to run.");
            return terminal.conclude(root, finished.get());
        }
        if (newCycler) {
            resumption.acceptNewCyclers();
        }
        if (endsPause) {
            resumption.endPauses();
        }
        return live.carryOut(
                resumption.execution(channels, acknowledged, terminal.signal()::isRaised),
                resumption.start(),
                terminal);
    }
}
