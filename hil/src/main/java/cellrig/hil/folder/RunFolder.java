package cellrig.hil.folder;

import cellrig.formats.BadInputException;
import cellrig.formats.InputCopier;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of one run. It is never overwritten. */
public record RunFolder(Path path) {
    public static final String SAMPLES = "samples.bdf.csv";
    public static final String ESTIMATES = "estimates.csv";
    public static final String EVENTS = "events.jsonl";
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    static final String JUNIT = "junit.xml";
    static final String LOG = "run.log";
    static final String INPUTS = "inputs";
    static final String SETTINGS = "inputs/run.json";
    public static final String CELL = "cell.yaml";

    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

    /** The folder that was asked for, or a new one under {@code runs}. Nothing is created yet. */
    public static RunFolder choose(@Nullable Path asked, String name) {
        if (asked == null) {
            String stem =
                    STAMP.format(LocalDateTime.now(ZoneId.systemDefault())) + "-" + name.replaceAll("[^\\w.-]", "_");
            return IntStream.iterate(1, number -> number + 1)
                    .mapToObj(number -> Path.of("runs", number == 1 ? stem : stem + "-" + number))
                    .filter(path -> !Files.exists(path))
                    .findFirst()
                    .map(RunFolder::new)
                    .orElseThrow();
        }
        String[] contents = asked.toFile().list();
        if (Files.exists(asked) && (contents == null || contents.length > 0)) {
            throw taken(asked);
        }
        return new RunFolder(asked);
    }

    /** The folder of an earlier run. */
    public static RunFolder existing(Path path) {
        if (!Files.isRegularFile(path.resolve(SETTINGS))) {
            throw Location.of(path.toString())
                    .error(
                            "this is not a run's folder: it has no " + SETTINGS,
                            "Give a folder that 'run' or 'replay' wrote.");
        }
        return new RunFolder(path);
    }

    /** Creates the folder, with copies of the inputs by the names given. */
    public void create(RunSettings settings, Map<String, InputFile> inputs) {
        try {
            Files.createDirectories(path);
            // Of two programs that chose the same folder, only one can create this.
            Files.createDirectory(file(INPUTS));
            new InputCopier(file(INPUTS)).copy(inputs);
            Json.write(file(SETTINGS), settings);
        } catch (FileAlreadyExistsException e) {
            throw taken(path);
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(path, e);
        }
    }

    /** Takes back what {@link #create} began, when its input turns out to be bad. */
    public void remove() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (!file.equals(path)
                        || path.toAbsolutePath().compareTo(Path.of("").toAbsolutePath()) != 0) {
                    Files.delete(file);
                }
            }
        }
    }

    public Path file(String name) {
        return path.resolve(name);
    }

    public InputFile input(String name) {
        return InputFile.of(file(INPUTS).resolve(name));
    }

    public RunSettings settings() {
        return Json.read(file(SETTINGS), RunSettings.class);
    }

    /** Empty if the run was killed, or is still going. */
    public Optional<Summary> summary() {
        return Files.exists(file(SUMMARY)) ? Optional.of(Json.read(file(SUMMARY), Summary.class)) : Optional.empty();
    }

    private static BadInputException taken(Path path) {
        return Location.of(path.toString())
                .error(
                        "this exists already, and results are never overwritten",
                        "Give a new or empty folder with --out.");
    }
}
