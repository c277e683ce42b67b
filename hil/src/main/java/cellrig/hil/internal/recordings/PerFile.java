package cellrig.hil.internal.recordings;

import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** The values of an option that takes {@code [FILE=]VALUE}. One that names a recording comes before one that does not. */
public final class PerFile {
    private final Location option;
    /** The first that fits counts. */
    private final List<Entry> entries = new ArrayList<>();

    /** {@code file} is empty for all of them. */
    private record Entry(String file, String value) {}

    public PerFile(String option) {
        this.option = Location.of(option);
    }

    /** These come before those that are there already. */
    public void add(String... written) {
        entries.addAll(
                0,
                Stream.of(written)
                        .map(text -> {
                            int equals = text.lastIndexOf('=');
                            if (equals == 0) {
                                throw namesNone(text);
                            }
                            return new Entry(text.substring(0, Math.max(0, equals)), text.substring(equals + 1));
                        })
                        .toList());
    }

    /** {@code file} is empty for all of them. */
    public void put(String file, String value) {
        entries.add(0, new Entry(file, value));
    }

    public void requireAllNamed(List<RecordingSource> sources) {
        for (Entry entry : entries) {
            if (!entry.file().isEmpty() && sources.stream().noneMatch(source -> source.isCalled(entry.file()))) {
                throw namesNone(entry.file() + "=" + entry.value());
            }
        }
    }

    /** The value that counts for a recording, as {@code reader} understands it. */
    public OptionalDouble of(RecordingSource source, ToDoubleBiFunction<String, Location> reader) {
        return fitting(source)
                .limit(1)
                .mapToDouble(value -> reader.applyAsDouble(value, option))
                .findFirst();
    }

    /** Every value that fits a recording, the one that counts most first. */
    public Stream<String> fitting(RecordingSource source) {
        return Stream.concat(
                        naming(source),
                        entries.stream().filter(entry -> entry.file().isEmpty()))
                .map(Entry::value);
    }

    public boolean names(RecordingSource source) {
        return naming(source).findAny().isPresent();
    }

    private Stream<Entry> naming(RecordingSource source) {
        return entries.stream().filter(entry -> !entry.file().isEmpty() && source.isCalled(entry.file()));
    }

    private BadInputException namesNone(String text) {
        return option.error(Location.quote(text) + " names none of the recordings", "Spell the file as it is given.");
    }
}
