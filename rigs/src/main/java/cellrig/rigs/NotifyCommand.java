package cellrig.rigs;

import java.nio.file.Path;
import java.util.List;

/**
 * The program that hears of a trip and of the end.
 *
 * @param words the program, then its arguments
 * @param folder where it runs: beside the rig file, or for a built-in rig the working directory
 */
public record NotifyCommand(List<String> words, Path folder) {
    public String program() {
        return words.get(0);
    }
}
