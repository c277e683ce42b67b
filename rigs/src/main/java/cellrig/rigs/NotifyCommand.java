package cellrig.rigs;

import cellrig.formats.YamlValue;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The program that hears of a trip and of the end.
 *
 * @param words the program, then its arguments
 * @param folder where it runs: beside the rig file, or for a built-in rig the working directory
 */
public record NotifyCommand(List<String> words, Path folder) {
    static NotifyCommand read(YamlValue value, Path folder) {
        List<String> words = value.isList()
                ? value.items().stream().map(YamlValue::text).toList()
                : List.of(value.text().split(" +", -1));
        if (words.isEmpty()) {
            throw value.location().error("the command is empty", "Name a program, or remove 'notify'.");
        }
        return new NotifyCommand(words, folder);
    }

    public String program() {
        return words.get(0);
    }

    /** Files beside the rig file are named in full, since the text may be written anywhere. */
    String toYaml() {
        return words.stream()
                .map(word -> Optional.of(new File(folder.toFile(), word))
                        .filter(File::isFile)
                        .map(File::toString)
                        .orElse(word))
                .map(YamlValue::scalar)
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
