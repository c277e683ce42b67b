package cellrig.hil.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that says what a recording's columns are, where that cannot be detected. */
final class ColumnOptions {
    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ROLE=HEADING",
            description =
                    "Names columns by heading or number, like time=Clock:s,voltage=U,current=3:mA,positive=discharge.")
    private List<String> entries = new ArrayList<>();

    String[] entries() {
        return entries.toArray(String[]::new);
    }
}
