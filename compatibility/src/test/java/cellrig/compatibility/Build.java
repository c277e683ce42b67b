package cellrig.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A source tree of cellrig that has been built: this checkout, or a release that {@code compatibility/run} unpacked. */
record Build(String name, Path root) {
    static final Build CURRENT = new Build(
            "this checkout", Path.of(System.getProperty("cellrig.checkout")).normalize());

    static List<Build> releases() throws IOException {
        Path folder = CURRENT.root.resolve("compatibility");
        return Files.readAllLines(folder.resolve("releases")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.strip().split("\\s+", 2)[1])
                .map(version -> new Build("release " + version, folder.resolve("target/releases/" + version)))
                .toList();
    }

    /** The jar with every module and library in it. */
    Path jar() {
        Path jar = root.resolve("hil/target/cellrig.jar");
        assertThat(jar)
                .as("The jar of %s, which compatibility/run builds", name)
                .isRegularFile();
        return jar;
    }

    /** Runs a command that must succeed, and returns all that it printed. */
    String run(Path directory, String... arguments) throws IOException, InterruptedException {
        try (Command command = start(directory, List.of(arguments))) {
            return command.awaitExit(0);
        }
    }

    Command start(Path directory, List<String> arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                jar().toString()));
        words.addAll(arguments);
        return new Command(
                "'cellrig " + String.join(" ", arguments) + "' of " + name,
                new ProcessBuilder(words).directory(directory.toFile()));
    }

    @Override
    public String toString() {
        return name;
    }
}
