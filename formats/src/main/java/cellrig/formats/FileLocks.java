package cellrig.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Locks that the system lifts when their process dies, so that a crash leaves none behind. */
public final class FileLocks {
    /** Closing any handle to a file lifts this process's lock on it, so a held one must not even be opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private FileLocks() {}

    /** Empty if someone holds it. The file is created if need be. */
    public static Optional<Closeable> tryLock(Path file) throws IOException {
        Path key = file.toAbsolutePath().normalize();
        if (!HELD.add(key)) {
            return Optional.empty();
        }
        boolean locked = false;
        try {
            FileChannel channel = FileChannel.open(
                    file,
                    Files.exists(file) ? StandardOpenOption.WRITE : StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
            locked = channel.tryLock() != null;
            if (!locked) {
                channel.close();
                return Optional.empty();
            }
            return Optional.of(() -> {
                channel.close();
                HELD.remove(key);
            });
        } finally {
            if (!locked) {
                HELD.remove(key);
            }
        }
    }
}
