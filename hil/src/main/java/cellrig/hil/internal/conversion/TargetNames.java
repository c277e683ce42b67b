package cellrig.hil.internal.conversion;

import static java.util.Objects.requireNonNull;

import cellrig.formats.InputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each source an output of its own. The names do not depend on what exists, so a second run finds the first one's. */
public final class TargetNames {
    public static final String SUFFIX = ".bdf.csv";

    private TargetNames() {}

    /** Subfolders are mirrored. Names that would clash gain the source's extension, else its folder's name, else a number. */
    public static List<Path> of(List<SourceFiles.Source> sources, Path out) {
        Map<String, List<SourceFiles.Source>> rivals =
                sources.stream().collect(Collectors.groupingBy(source -> key(target(source, out, stem(source)))));
        Set<String> taken = new HashSet<>(rivals.keySet());
        List<Path> targets = new ArrayList<>();
        for (SourceFiles.Source source : sources) {
            Path target = target(source, out, stem(source));
            List<SourceFiles.Source> clashing = requireNonNull(rivals.get(key(target)));
            if (clashing.size() > 1) {
                String name = clashing.stream()
                                        .map(TargetNames::withExtension)
                                        .distinct()
                                        .count()
                                == clashing.size()
                        ? withExtension(source)
                        : folderName(source) + "-" + stem(source);
                target = target(source, out, name);
                for (int number = 2; !taken.add(key(target)); number++) {
                    target = target(source, out, name + "-" + number);
                }
            }
            targets.add(target);
        }
        return targets;
    }

    private static Path target(SourceFiles.Source source, Path out, String name) {
        return source.folder().map(out::resolve).orElse(out).resolve(name + SUFFIX);
    }

    private static String stem(SourceFiles.Source source) {
        return InputFile.of(source.path()).stem();
    }

    private static String withExtension(SourceFiles.Source source) {
        return stem(source)
                + String.valueOf(source.path().getFileName())
                        .substring(stem(source).length())
                        .replace('.', '-');
    }

    private static String folderName(SourceFiles.Source source) {
        return Optional.ofNullable(source.path().toAbsolutePath().normalize().getParent())
                .map(Path::getFileName)
                .map(Path::toString)
                .orElse("root");
    }

    /** Some file systems ignore case. */
    private static String key(Path target) {
        return target.toString().toLowerCase(Locale.ROOT);
    }
}
