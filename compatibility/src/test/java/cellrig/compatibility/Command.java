package cellrig.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A running command. Closing it ends the process, so a failed test leaves none behind. */
final class Command implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final String description;
    private final Path output = Files.createTempFile("cellrig", ".txt");
    private final Process process;

    Command(String description, ProcessBuilder builder) throws IOException {
        this.description = description;
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    void awaitLines(Path file, int lines) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!Files.exists(file) || Files.readAllLines(file).size() < lines) {
            assertThat(process.waitFor(50, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0)
                    .withFailMessage("%s did not write %d lines to %s:%n%s", description, lines, file, printed())
                    .isFalse();
        }
    }

    /** Sends SIGTERM. */
    void interrupt() {
        process.destroy();
    }

    /** Sends SIGKILL. */
    void kill() {
        process.destroyForcibly();
    }

    /** Returns all that the command printed. */
    String awaitExit(int code) throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .withFailMessage("%s did not end:%n%s", description, printed())
                .isTrue();
        assertThat(process.exitValue())
                .withFailMessage("%s exited with %d, not %d:%n%s", description, process.exitValue(), code, printed())
                .isEqualTo(code);
        return printed();
    }

    private String printed() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.delete(output);
    }
}
