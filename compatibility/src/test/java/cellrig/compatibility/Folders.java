package cellrig.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Searches and copies trees of files. */
final class Folders {
    private Folders() {}

    /** The files at any depth whose names match a glob, relative to the root. */
    static List<Path> find(Path root, String glob) throws IOException {
        var names = root.getFileSystem().getPathMatcher("glob:" + glob);
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(path -> Files.isRegularFile(path) && names.matches(path.getFileName()))
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }

    static Path copy(Path from, Path to) throws IOException {
        for (Path file : find(from, "*")) {
            Files.createDirectories(to.resolve(file).getParent());
            Files.copy(from.resolve(file), to.resolve(file));
        }
        return to;
    }

    static void delete(Path root, String glob) throws IOException {
        for (Path file : find(root, glob)) {
            Files.delete(root.resolve(file));
        }
    }
}
