package cellrig.hil.folder;

import cellrig.rigs.Cell;
import cellrig.rigs.Rig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rig that a folder goes on with: the one that it began with, or the latest that {@code resume} was given. */
public final class KeptRig {
    private KeptRig() {}

    public static Rig latest(RunFolder root, Optional<Cell> otherCell) {
        RunFolder holder = replacement(root).orElse(root);
        return Rig.read(
                holder.input(RunFolder.RIG),
                otherCell,
                Path.of(Objects.requireNonNullElse(holder.settings().rigFolder(), ""))
                        .toAbsolutePath());
    }

    /** The earlier ones stay, since parts of the run used them. */
    public static void keep(RunFolder root, Rig rig) {
        RunFolder holder = replacements(root)
                .filter(one -> !Files.exists(one.path()))
                .findFirst()
                .orElseThrow();
        holder.create(root.settings().on(rig), Map.of(RunFolder.RIG, rig.file()));
    }

    public static Optional<String> describeReplacement(RunFolder root) {
        return replacement(root)
                .map(holder -> "it went on with the rig " + holder.settings().rig() + ", kept in " + RunFolder.INPUTS
                        + "/" + holder.path().getFileName());
    }

    private static Optional<RunFolder> replacement(RunFolder root) {
        return replacements(root)
                .takeWhile(one -> Files.exists(one.path()))
                .filter(RunFolder::isCreated)
                .reduce((earlier, later) -> later);
    }

    private static Stream<RunFolder> replacements(RunFolder root) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> new RunFolder(root.file(RunFolder.INPUTS).resolve("resume-" + number)));
    }
}
