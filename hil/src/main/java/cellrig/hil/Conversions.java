package cellrig.hil;

import cellrig.formats.BadInputException;
import cellrig.formats.ColumnChoices;
import cellrig.formats.Location;
import cellrig.hil.internal.conversion.Converter;
import cellrig.hil.internal.conversion.SourceFiles;
import cellrig.hil.internal.conversion.TargetNames;
import cellrig.hil.internal.conversion.Written;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Turns many exports into a file each in the Battery Data Format, and goes on past a bad one.
 *
 * <pre>{@code
 * Map<Path, String> failures = Conversions.of(List.of(Path.of("exports"))).run(Path.of("bdf")).failures();
 * }</pre>
 *
 * <p>One thread at a time may use it.
 */
public final class Conversions {
    private final List<Path> paths;
    private final List<String> columns = new ArrayList<>();
    private Optional<String> sheet = Optional.empty();
    private BooleanSupplier stop = () -> false;
    private Progress progress = Progress.NONE;

    /** What became of each file, in order. It never changes. */
    public static final class Result {
        private final Map<Path, Conversion.Result> written = new LinkedHashMap<>();
        private final Map<Path, String> failures = new LinkedHashMap<>();
        private final List<Path> untried = new ArrayList<>();

        private Result() {}

        /** By the file that was written. Each names its source in {@link Conversion.Result#parts}. */
        public Map<Path, Conversion.Result> written() {
            return Collections.unmodifiableMap(written);
        }

        /** The sources that gave no file, each with the cause and the remedy. */
        public Map<Path, String> failures() {
            return Collections.unmodifiableMap(failures);
        }

        /** The sources that were left, because the work was stopped. */
        public List<Path> untried() {
            return List.copyOf(untried);
        }
    }

    private Conversions(List<Path> paths) {
        this.paths = paths;
    }

    /** Exports, or folders of them, which are searched with their subfolders. */
    public static Conversions of(List<Path> paths) {
        return new Conversions(List.copyOf(paths));
    }

    /** As {@link Recordings#columns}, for every file. */
    public Conversions columns(String... entries) {
        columns.addAll(List.of(entries));
        return this;
    }

    /** As {@link Recordings#sheet}. */
    public Conversions sheet(String nameOrNumber) {
        sheet = Optional.of(nameOrNumber);
        return this;
    }

    /** Asked at each row, on the caller's thread. Once it holds, the whole files stay and no more are written. */
    public Conversions stopWhen(BooleanSupplier condition) {
        stop = condition;
        return this;
    }

    /** It hears of each file as it is done, with its notes or its error. */
    public Conversions progress(Progress listener) {
        progress = listener;
        return this;
    }

    /**
     * Writes {@code NAME.bdf.csv} for each into a folder. Where that file exists, it is kept and its source fails.
     *
     * @throws BadInputException if there is nothing to convert, the columns are misspelt, or the folder is a file
     */
    public Result run(Path folder) {
        if (!Files.isDirectory(folder)
                && (Files.exists(folder) || folder.toString().matches("(?is).*\\.(csv|gz)"))) {
            throw Location.of(folder.toString())
                    .error(
                            "this names a file, but each recording needs one of its own",
                            "Give a folder with --out, or pass --join if they are the parts of one test.");
        }
        Converter converter = new Converter(ColumnChoices.parse(columns), sheet, stop);
        SourceFiles files = SourceFiles.toConvert(paths, folder);
        files.note().ifPresent(progress::note);
        List<SourceFiles.Source> sources = files.found();
        List<Path> targets = TargetNames.of(sources, folder);
        Result result = new Result();
        progress.writing(folder);
        progress.status(converter::status);
        try {
            for (int i = 0; i < sources.size(); i++) {
                convert(
                        converter,
                        sources.get(i).path(),
                        targets.get(i),
                        "[" + (i + 1) + "/" + sources.size() + "] ",
                        result);
            }
        } finally {
            progress.status(() -> "");
        }
        return result;
    }

    private void convert(Converter converter, Path source, Path target, String place, Result result) {
        Written written;
        try {
            written = converter.convert(source, target);
        } catch (CancellationException e) {
            result.untried.add(source);
            return;
        } catch (RuntimeException e) {
            // Not even a fault of ours in one file may cost the others.
            String why = e instanceof BadInputException
                    ? String.valueOf(e.getMessage())
                    : source + ": " + e + "\n  Convert this file alone to see more.";
            result.failures.put(source, why);
            progress.message(place + source + " failed\nerror: " + why);
            return;
        }
        result.written.put(target, new Conversion.Result(written, Optional.empty()));
        progress.message(place + source + " -> " + target + ": " + written.inBrief());
        written.notes().forEach(note -> progress.note(source + ": " + note));
    }
}
