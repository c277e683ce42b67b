package cellrig.hil.guest;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the programs that users name, so that a missing one is known of before a run. */
public final class Programs {
    private Programs() {}

    /** A bare name is looked for on the search path first. Any name is then taken from the folder. */
    public static Optional<Path> find(String program, Path folder) {
        Stream<String> searched =
                program.contains("/") || program.contains(File.separator) ? Stream.empty() : variable("PATH");
        File own = new File(program).isAbsolute()
                ? new File(program)
                : new File(folder.toAbsolutePath().toFile(), program);
        List<String> endings = Stream.concat(Stream.of(""), variable("PATHEXT")).toList();
        return Stream.concat(searched.map(place -> new File(place, program).getAbsoluteFile()), Stream.of(own))
                .flatMap(file -> endings.stream().map(ending -> new File(file + ending)))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(File::toPath);
    }

    private static Stream<String> variable(String name) {
        return Stream.ofNullable(System.getenv(name)).flatMap(value -> Stream.of(value.split(File.pathSeparator, -1)));
    }
}
