package cellrig.hil;

import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * Hears how work on recordings is going, since the work itself prints nothing. {@code System.err::println} shows the
 * lines that the command would. They are for people, and their wording may change.
 *
 * <p>Calls may come from other threads than the caller's, but never two at once. The work waits for each.
 */
@FunctionalInterface
public interface Progress {
    Progress NONE = line -> {};

    /** A whole line: a stage begins or ends, or an estimator is left out. */
    void message(String line);

    /** Something was assumed or repaired in a recording, which the text names. */
    default void note(String text) {
        message("Note: " + text + ".");
    }

    /** A long stage begins or ends. Any thread may ask {@code line} how far it is; it is empty if there is no news. */
    default void status(Supplier<String> line) {}

    /** A folder or a file is about to be filled bit by bit. Ending the program from now on would leave it unfinished. */
    default void writing(Path folder) {}
}
