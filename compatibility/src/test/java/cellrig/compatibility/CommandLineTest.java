package cellrig.compatibility;

import static cellrig.compatibility.Build.CURRENT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command, flag and built-in name that a release shows is still there. */
class CommandLineTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)  ");
    private static final Pattern SHORT_FLAG = Pattern.compile("(?m)^  (-\\w)[, ]");
    /** With "=" if it takes a value, and "[=" if it may. */
    private static final Pattern LONG_FLAG = Pattern.compile("(?m)^  (?:-\\w, |    )(--[\\w-]+(?:\\[?=)?)");

    @TempDir
    static Path scratch;

    @ParameterizedTest
    @MethodSource
    void commandKeepsItsFlags(Build release, String command) throws Exception {
        List<String> released = flags(release, command);

        assertThat(released).contains("-h", "--help");
        assertThat(flags(CURRENT, command)).as("Flags of '%s'", command).containsAll(released);
    }

    @ParameterizedTest
    @MethodSource("cellrig.compatibility.Build#releases")
    void everyCommandIsStillListed(Build release) throws Exception {
        assertThat(commands(CURRENT)).containsAll(commands(release));
    }

    @ParameterizedTest
    @MethodSource("cellrig.compatibility.Build#releases")
    void everyBuiltInNameIsStillListed(Build release) throws Exception {
        List<String> released = builtInNames(release);

        assertThat(released).contains("profiles: bbdst", "estimators: ekf", "cyclers: ea-psb");
        assertThat(builtInNames(CURRENT)).containsAll(released);
    }

    static List<Arguments> commandKeepsItsFlags() throws Exception {
        List<Arguments> cases = new ArrayList<>();
        for (Build release : Build.releases()) {
            cases.add(Arguments.of(release, "cellrig"));
            commands(release).forEach(command -> cases.add(Arguments.of(release, command)));
        }
        return cases;
    }

    private static List<String> commands(Build build) throws Exception {
        List<String> commands = matches(COMMAND, build.run(scratch, "--help"));
        assertThat(commands).as("Commands of %s", build).contains("run");
        return commands;
    }

    private static List<String> flags(Build build, String command) throws Exception {
        String help = command.equals("cellrig") ? build.run(scratch, "help") : build.run(scratch, "help", command);
        List<String> flags = new ArrayList<>(matches(SHORT_FLAG, help));
        flags.addAll(matches(LONG_FLAG, help));
        return flags;
    }

    private static List<String> builtInNames(Build build) throws Exception {
        List<String> names = new ArrayList<>();
        String heading = "";
        for (String line : build.run(scratch, "list").lines().toList()) {
            List<String> words = List.of(line.strip().split("[ ,]+"));
            if (!line.startsWith(" ")) {
                heading = line;
            } else if (heading.equals("drivers:")) {
                words.stream().skip(1).forEach(driver -> names.add(words.get(0) + ": " + driver));
            } else {
                names.add(heading + " " + words.get(0));
            }
        }
        return names;
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
