package cellrig.hil.cli;

import cellrig.hil.Progress;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows the progress of work on recordings, until it is closed. */
final class TerminalProgress implements Progress, AutoCloseable {
    private final Terminal terminal;
    private @Nullable ProgressLine shown;

    TerminalProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void message(String line) {
        if (shown == null) {
            terminal.err().println(line);
        } else {
            shown.say(line);
        }
    }

    @Override
    public void status(Supplier<String> line) {
        close();
        shown = new ProgressLine(terminal, line);
    }

    @Override
    public void writing(Path folder) {
        terminal.signal().heed();
    }

    @Override
    public void close() {
        if (shown != null) {
            shown.close();
            shown = null;
        }
    }
}
