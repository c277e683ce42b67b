package cellrig.hil.cli;

import cellrig.hil.Recordings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings that a command learns from or scores on, and what must be known to read them. */
final class RecordingOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILES",
            description = "Recordings, runs' folders, or folders that hold them.")
    private List<Path> paths = List.of();

    @Option(
            names = "--true-soc",
            paramLabel = "[FILE=]SOC",
            description =
                    "The state of charge at the start of every recording, or of the one named. Default: what a run's folder says, else 1.")
    private List<String> trueSocs = new ArrayList<>();

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Option(
            names = "--temperature",
            paramLabel = "DEGC",
            description = "The temperature of recordings that give none (default: 25).")
    private @Nullable String temperature;

    @Option(
            names = "--series",
            paramLabel = "N",
            description = "How many cells were in series. Default: what a run's folder says, else 1.")
    private @Nullable Integer series;

    Recordings recordings() {
        Recordings recordings =
                Recordings.of(paths).columns(columns.entries()).trueSocs(trueSocs.toArray(String[]::new));
        Optional.ofNullable(temperature).ifPresent(recordings::temperature);
        Optional.ofNullable(series).ifPresent(recordings::series);
        return recordings;
    }
}
