package cellrig.hil.cli;

import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.loop.Outcome;
import cellrig.rigs.Channel;
import cellrig.rigs.Emulation;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "emulate",
        description =
                "Serves a rig's devices on pseudo-terminals and loopback until it is stopped. Once they are ready, it writes a rig file that points to them.",
        footer = {
            "  cellrig emulate sim-modbus --out emulated.yaml",
            "  cellrig run dst --rig emulated.yaml --duration 30s    (in another terminal)"
        })
final class EmulateCommand implements Callable<Integer> {
    private static final Duration LOOK_EVERY = Duration.ofMillis(250);

    private final Terminal terminal;

    @Parameters(
            paramLabel = "RIG",
            completionCandidates = BuiltInNames.Rigs.class,
            description = "A built-in rig or a rig file, real or emulated.")
    private String rigName = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The rig file to write. It is removed at the end.")
    private Path out = Path.of("");

    @Mixin
    private BenchOptions bench = new BenchOptions();

    EmulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws DeviceException, IOException {
        Rig rig = bench.rig(rigName, "RIG");
        if (Files.exists(out)
                && !(Files.isRegularFile(out)
                        && (Files.size(out) == 0 || InputFile.of(out).text().startsWith(Emulation.HEADER)))) {
            throw Location.of(out.toString())
                    .error("this exists already, and 'emulate' did not write it", "Choose another file with --out.");
        }
        try (Emulation emulation = rig.emulate(bench.start(1))) {
            terminal.signal().heed();
            OutputFiles.writeChosen(out, emulation.rigText());
            terminal.out().println(emulation.rigText() + "\nServing. Use --rig " + out + "; Ctrl-C stops.");
            Set<Channel> on = new HashSet<>();
            while (!terminal.signal().isRaised()) {
                emulation.cyclers().forEach((channel, cycler) -> {
                    if (cycler.isOn() ? on.add(channel) : on.remove(channel)) {
                        terminal.out()
                                .println((channel.name() + " output " + (on.contains(channel) ? "on" : "off")).strip());
                    }
                });
                MonotonicClock.REAL.sleep(LOOK_EVERY);
            }
            // The next program to get one of these ports must not be taken for a cycler.
            Files.deleteIfExists(out);
        }
        return Outcome.INTERRUPTED.exitCode();
    }
}
