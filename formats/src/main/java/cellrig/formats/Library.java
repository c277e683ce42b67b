package cellrig.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/** The built-in files of one kind, and the rule that a built-in name or a path works wherever one is expected. */
public final class Library {
    private static final String EXTENSION = ".yaml";

    private final String kind;
    private final Class<?> owner;
    private final String folder;

    /** The YAML files in a resource folder, which is named relative to {@code owner}. */
    public Library(String kind, Class<?> owner, String folder) {
        this.kind = kind;
        this.owner = owner;
        this.folder = folder;
    }

    public String kind() {
        return kind;
    }

    public List<String> names() {
        return fileNames().stream()
                .filter(name -> name.matches("[\\w-]+\\.yaml"))
                .map(name -> name.substring(0, name.length() - EXTENSION.length()))
                .sorted()
                .toList();
    }

    /** What a built-in file says of itself. It is found without parsing, since a listing should be instant. */
    public String description(String name) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                requireNonNull(owner.getResourceAsStream(folder + "/" + name + EXTENSION)), UTF_8))) {
            for (String line; (line = lines.readLine()) != null; ) {
                if (line.startsWith("description:")) {
                    return line.substring("description:".length()).strip();
                }
            }
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Optional<InputFile> builtIn(String name) {
        return name.matches("[\\w-]+") ? resource(name.toLowerCase(Locale.ROOT) + EXTENSION) : Optional.empty();
    }

    Optional<InputFile> resource(String file) {
        return Optional.ofNullable(owner.getResource(folder + "/" + file))
                .map(url -> new InputFile(file, null, url::openStream, this::resource));
    }

    /** A built-in name, or else a path from the working directory. */
    public InputFile find(String nameOrPath, Location where) {
        return find(nameOrPath, path -> onDisk(path, Path.of("")), where);
    }

    InputFile find(String nameOrPath, Function<String, Optional<InputFile>> byPath, Location where) {
        return builtIn(nameOrPath)
                .or(() -> byPath.apply(nameOrPath))
                .orElseThrow(() -> where.error(
                        Location.quote(nameOrPath) + " is neither a file nor a built-in " + kind,
                        "Give a file's path, or a built-in name. " + Spelling.remedy(nameOrPath, names())));
    }

    static Optional<InputFile> onDisk(String path, Path directory) {
        try {
            // The second spelling lets a file that was written on Windows work elsewhere.
            return Stream.of(path, path.replace('\\', '/'))
                    .map(spelling -> directory.resolve(spelling.replaceFirst("^\\./(?=.)", "")))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .map(InputFile::of);
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    private List<String> fileNames() {
        URL url = requireNonNull(owner.getResource(folder), folder);
        try {
            if (url.openConnection() instanceof JarURLConnection jar) {
                String prefix = jar.getEntryName().replaceFirst("/?$", "/");
                return jar.getJarFile().stream()
                        .map(JarEntry::getName)
                        .filter(name -> name.startsWith(prefix))
                        .map(name -> name.substring(prefix.length()))
                        .toList();
            }
            try (Stream<Path> files = Files.list(Path.of(URI.create(url.toString())))) {
                return files.map(file -> String.valueOf(file.getFileName())).toList();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
