package cellrig.hil.cli;

import cellrig.drivers.DeviceException;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.hil.Commissioning;
import cellrig.rigs.Rig;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "commission",
        description =
                "Measures a bench with a small current on a spare, half-charged cell, and sees that its watchdog fires. It writes the rig file with its 'instrument' block, and a page of results beside it.",
        footer = {
            "  cellrig commission bench.yaml --out commissioned.yaml",
            "  cellrig commission bench.yaml --out bench.yaml --current 0.5A --meter 3.712V --yes",
            "  cellrig commission sim-rough --out rough.yaml"
        })
final class CommissionCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "RIG",
            completionCandidates = BuiltInNames.Rigs.class,
            description = "A built-in rig or a rig file.")
    private String rigName = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The rig file to write. It may be RIG itself, but no other file that exists.")
    private Path out = Path.of("");

    @Option(
            names = "--current",
            paramLabel = "AMPERES",
            description = "The test current, like 0.5A (default: C/5, within half of the limits).")
    private @Nullable String current;

    @Option(
            names = "--meter",
            paramLabel = "VOLTS",
            description = "What a meter reads on the resting cell, like 3.712V. Repeat it for each channel, in order.")
    private List<String> meter = new ArrayList<>();

    @Option(names = "--channel", paramLabel = "NAME", description = "Only this channel. It may be repeated.")
    private List<String> channels = new ArrayList<>();

    @Option(names = "--yes", description = "Drive a real cell without asking first.")
    private boolean yes;

    @Mixin
    private BenchOptions bench = new BenchOptions();

    CommissionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws DeviceException, IOException {
        Rig rig = bench.rig(rigName, "RIG");
        Commissioning commissioning = Commissioning.of(rig)
                .start(bench.start(Double.POSITIVE_INFINITY))
                .meterV(meter.stream()
                        .mapToDouble(text -> Values.positive(text, "--meter", Dimension.VOLTAGE))
                        .toArray())
                .channels(channels.toArray(String[]::new))
                .progress(terminal.err()::println)
                .stopWhen(terminal.signal()::isRaised);
        if (current != null) {
            commissioning.currentA(Values.positive(current, "--current", Dimension.CURRENT));
        }
        commissioning
                .check(out)
                .forEach((channel, amperes) -> terminal.err()
                        .println((channel.name().isEmpty() ? "The cell" : "The cell on " + channel.name())
                                + " will carry up to " + new Quantity(amperes, Dimension.CURRENT)
                                + ", for a few minutes."));
        if (rig.kind() == Rig.Kind.REAL && !yes) {
            confirm();
        }
        terminal.signal().heed();
        Commissioning.Result result = commissioning.run(out);
        terminal.out()
                .println(result.verdict().outcome().name() + ": "
                        + result.verdict().reason());
        terminal.out().println(result.summary());
        terminal.out()
                .println("Rig file: " + result.rigFile().map(Path::toString).orElse("not written"));
        terminal.out().println("Report: " + result.page());
        return result.verdict().outcome().exitCode();
    }

    @SuppressWarnings("SystemConsoleNull") // A console without a terminal has no line to give, which refuses too.
    private static void confirm() {
        Console console = System.console();
        String answer = console == null
                ? null
                : console.readLine("Is a spare cell connected through a fuse, and may it take this current? [y/N] ");
        if (answer == null) {
            throw Location.of("commission")
                    .error(
                            "there is no terminal to confirm the current on, so nothing was driven",
                            "Check the current above, and pass --yes.");
        }
        if (!answer.strip().matches("(?i)y(es)?")) {
            throw Location.of("commission")
                    .error("the current was not confirmed, so nothing was driven", "Choose another with --current.");
        }
    }
}
