package cellrig.hil.cli;

import static java.util.Objects.requireNonNull;

import cellrig.formats.Location;
import cellrig.hil.folder.OutputFiles;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description =
                "Writes a commented rig, cell, profile and campaign to start from, with JSON Schemas for your editor.",
        footer = {"  cellrig init my-lab", "  cellrig check my-lab/campaign.yaml --rig my-lab/rig.yaml"})
final class InitCommand implements Callable<Integer> {
    private static final List<String> FILES = Stream.of("rig", "cell", "profile", "campaign")
            .flatMap(kind -> Stream.of(kind + ".yaml", "schemas/" + kind + ".schema.json"))
            .toList();

    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Where to write them (default: here).")
    private Path folder = Path.of("");

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        FILES.stream().map(folder::resolve).filter(Files::exists).findFirst().ifPresent(file -> {
            throw Location.of(file.toString())
                    .error("the file exists already, so nothing was written", "Give another folder.");
        });
        for (String name : FILES) {
            OutputFiles.writeChosen(folder.resolve(name), out -> {
                try (InputStream template = requireNonNull(InitCommand.class.getResourceAsStream("init/" + name))) {
                    template.transferTo(out);
                }
            });
            terminal.out().println("Written: " + folder.resolve(name));
        }
        terminal.out()
                .println("Try: cellrig run " + folder.resolve("profile.yaml") + " --rig " + folder.resolve("rig.yaml"));
        return 0;
    }
}
