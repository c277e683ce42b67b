package cellrig.hil.internal.conversion;

import cellrig.formats.Location;
import cellrig.hil.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that some paths stand for. Exports have all kinds of names, so only what is plainly none is passed over. */
public final class SourceFiles {
    private static final Pattern NO_EXPORT = Pattern.compile(
            "(?is)readme.*|licen[cs]e.*|thumbs\\.db|.*\\.(md|ya?ml|jsonl?|html?|pdf|docx?|pptx?|png|jpe?g|svg|ini|py|ipynb|m|sh)");

    private final List<Source> found = new ArrayList<>();
    private final List<Path> passedOver = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final Predicate<Path> wanted;

    /**
     * One file to read.
     *
     * @param folder where it lies within the folder that was given; empty if it was given itself
     */
    public record Source(Path path, Optional<Path> folder) {}

    private SourceFiles(List<Path> paths, Predicate<Path> wanted) {
        this.wanted = wanted;
        if (paths.isEmpty()) {
            throw Location.of("FILES").error("no recording is given", "Give at least one file or folder.");
        }
        for (Path path : paths) {
            if (!seen.add(real(path))) {
                passedOver.add(path);
            } else if (Files.isDirectory(path)) {
                search(path, Path.of(""));
            } else {
                found.add(new Source(path, Optional.empty()));
            }
        }
        if (found.isEmpty()) {
            throw Location.of(paths.get(0).toString())
                    .error("the folder holds no recordings to convert", "Give exports, or a folder of them.");
        }
    }

    /** Subfolders are not searched, since they are likely to hold other tests. */
    public static SourceFiles toJoin(List<Path> paths) {
        return new SourceFiles(paths, entry -> !Files.isDirectory(entry));
    }

    /** Searches subfolders too. What an earlier conversion wrote to {@code out} is no source. */
    public static SourceFiles toConvert(List<Path> paths, Path out) {
        Path outputs = real(out);
        return new SourceFiles(
                paths,
                entry -> !real(entry).equals(outputs)
                        && !(entry.toString().endsWith(TargetNames.SUFFIX) && isInPlace(entry, paths, outputs)));
    }

    private static boolean isInPlace(Path entry, List<Path> paths, Path outputs) {
        return paths.stream()
                .anyMatch(path -> entry.startsWith(path) && real(path).equals(outputs));
    }

    /** As given, and in natural order within a folder. */
    public List<Source> found() {
        return List.copyOf(found);
    }

    public Optional<String> note() {
        return Optional.of("passed over, as no export, an output or a repeat: "
                        + passedOver.stream().map(Path::toString).collect(Collectors.joining(", ")))
                .filter(any -> !passedOver.isEmpty());
    }

    private void search(Path folder, Path within) {
        if (Files.exists(folder.resolve(RunFolder.SAMPLES))) {
            found.add(new Source(folder.resolve(RunFolder.SAMPLES), Optional.of(within)));
            return;
        }
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.sorted(NaturalOrder::compare).toList();
        } catch (IOException e) {
            // Reading it will fail too, and is then reported like any bad file.
            found.add(new Source(folder, Optional.of(within)));
            return;
        }
        for (Path entry : entries) {
            String name = String.valueOf(entry.getFileName());
            if (name.startsWith(".") || name.startsWith("~$")) {
                continue;
            }
            boolean isFolder = Files.isDirectory(entry);
            boolean isDevice = !isFolder && Files.exists(entry) && !Files.isRegularFile(entry);
            if (isDevice
                    || (!isFolder && NO_EXPORT.matcher(name).matches())
                    || !wanted.test(entry)
                    || !seen.add(real(entry))) {
                passedOver.add(entry);
            } else if (isFolder) {
                search(entry, within.resolve(name));
            } else {
                found.add(new Source(entry, Optional.of(within)));
            }
        }
    }

    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath().normalize();
        }
    }
}
