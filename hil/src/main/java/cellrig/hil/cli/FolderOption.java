package cellrig.hil.cli;

import cellrig.hil.folder.RunFolder;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says where a command's results go. */
final class FolderOption {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new or empty folder (default: a new one under runs/).")
    private @Nullable Path out;

    /** {@code name} goes into the name of a folder that the user did not choose. */
    RunFolder choose(String name) {
        return RunFolder.choose(out, name);
    }

    /** The same, for work that checks the folder itself. */
    Path path(Supplier<String> name) {
        return out != null ? out : choose(name.get()).path();
    }
}
