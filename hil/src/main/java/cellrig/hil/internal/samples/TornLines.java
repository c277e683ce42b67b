package cellrig.hil.internal.samples;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Mends a file of lines that was cut off in the middle of one, so that it can be appended to. */
public final class TornLines {
    private static final int LONGEST_LINE = 1 << 20;

    private TornLines() {}

    /** Drops whatever follows the last line end, such as half a row or the zeros that a power cut leaves. */
    public static void trim(Path file) throws IOException {
        if (Files.exists(file)) {
            try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                long end = open.length();
                byte[] tail = new byte[(int) Math.min(end, LONGEST_LINE)];
                open.seek(end - tail.length);
                open.readFully(tail);
                int kept = tail.length;
                while (kept > 0 && tail[kept - 1] != '\n') {
                    kept--;
                }
                open.setLength(end - tail.length + kept);
            }
        }
    }
}
