package cellrig.hil.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a recording's columns are and which sheet it is on, where that cannot be detected. */
final class ColumnOptions {
    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ROLE=HEADING",
            description =
                    "Names columns by heading or number, like time=Clock:s,voltage=U,current=3:mA,positive=discharge.")
    private List<String> entries = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook, by name or number. Default: the sheet of records.")
    private @Nullable String sheet;

    Optional<String> sheet() {
        return Optional.ofNullable(sheet);
    }

    String[] entries() {
        return entries.toArray(String[]::new);
    }
}
