package cellrig.drivers.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
    private static final Log LOG = Log.of(LogFileTest.class);

    @TempDir
    Path folder;

    @Test
    void aRunsLinesGoToItsOwnFileAndThoseOfNoRunToAll() throws Exception {
        List<LogFile> open = new ArrayList<>();
        for (String run : List.of("a", "b")) {
            onAThread(() -> {
                open.add(LogFile.open(folder.resolve(run)));
                LOG.debug("too fine");
                onAThread(LogFile.sharedWith(() -> LOG.info("worker of {}", run)));
            });
        }
        onAThread(() -> LOG.warn("the chamber", new IOException("no reply")));
        open.forEach(LogFile::close);
        onAThread(() -> LOG.error("too late"));

        for (String run : List.of("a", "b")) {
            assertThat(Files.readAllLines(folder.resolve(run)))
                    .filteredOn(line -> !line.startsWith("\tat "))
                    .map(line -> line.replaceFirst("^[\\d-]{10}T[\\d:.]{12}Z ", ""))
                    .containsExactly(
                            "INFO  [t] worker of " + run, "WARN  [t] the chamber", "java.io.IOException: no reply");
        }
    }

    private static void onAThread(Runnable work) {
        CompletableFuture.runAsync(work, task -> new Thread(task, "t").start()).join();
    }
}
