package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLocksTest {

    @Test
    void aHeldLockIsRefusedAtOnceAndLeavesOthersFree(@TempDir Path folder) throws IOException {
        Closeable held = FileLocks.tryLock(folder.resolve("a")).orElseThrow();
        assertThat(FileLocks.tryLock(folder.resolve("./a"))).isEmpty();
        FileLocks.tryLock(folder.resolve("b")).orElseThrow().close();
        held.close();
        Optional<Closeable> again = FileLocks.tryLock(folder.resolve("a"));
        assertThat(again).isPresent();
        again.get().close();
    }
}
