package cellrig.rigs.internal.rigfile;

import cellrig.formats.YamlValue;
import cellrig.rigs.NotifyCommand;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A rig file's {@code notify} key. */
final class NotifyYaml {
    private NotifyYaml() {}

    static NotifyCommand read(YamlValue value, Path folder) {
        List<String> words = value.isList()
                ? value.items().stream().map(YamlValue::text).toList()
                : List.of(value.text().split(" +", -1));
        if (words.isEmpty()) {
            throw value.location().error("the command is empty", "Name a program, or remove 'notify'.");
        }
        return new NotifyCommand(words, folder);
    }

    /** Files beside the rig file are named in full, since the text may be written anywhere. */
    static String write(NotifyCommand command) {
        return command.words().stream()
                .map(word -> Optional.of(new File(command.folder().toFile(), word))
                        .filter(File::isFile)
                        .map(File::toString)
                        .orElse(word))
                .map(YamlValue::scalar)
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
