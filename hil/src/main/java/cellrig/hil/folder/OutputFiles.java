package cellrig.hil.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes whole files so that no reader, and no power cut, finds half of one. */
public final class OutputFiles {
    private OutputFiles() {}

    /** What goes into a file. It may close the stream. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    private static void write(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".part");
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                content.writeTo(out);
            }
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** As {@link #write}, for a path that the user chose: it makes the folders, and a failure is the user's to mend. */
    public static void writeChosen(Path file, String text) {
        writeChosen(file, out -> out.write(text.getBytes(UTF_8)));
    }

    public static void writeChosen(Path file, Content content) {
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            write(file, content);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    static BadInputException cannotWrite(Path path, IOException cause) {
        String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return Location.of(path.toString()).error("cannot be written: " + why, "Choose another place with --out.");
    }
}
