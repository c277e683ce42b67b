package cellrig.hil.internal.recordings;

import cellrig.estimators.Recording;
import cellrig.estimators.State;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.score.Score;
import cellrig.estimators.score.Scorer;
import cellrig.formats.ColumnChoices;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingReader;
import cellrig.hil.loop.CellTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Reads recordings of one cell into memory, with their reference. Several threads may use it at once. */
public final class RecordingLoader {
    private static final Range ANY_CELL_V = new Range(0.8, 5);

    private final CellModel cell;
    private final Optional<Range> cutOffV;
    private final Consumer<String> listener;

    /**
     * What the user states of one recording, or what is assumed in its place.
     *
     * @param temperatureC asked only if the recording gives none
     */
    public record Stated(ColumnChoices columns, int series, OptionalDouble trueSoc, DoubleSupplier temperatureC) {}

    /** {@code cutOffV} is one cell's, if it is known. {@code listener} hears each note as it arises, one at a time. */
    public RecordingLoader(CellModel cell, Optional<Range> cutOffV, Consumer<String> listener) {
        this.cell = cell;
        this.cutOffV = cutOffV;
        this.listener = listener;
    }

    public LoadedRecording load(RecordingSource source, Stated stated) {
        CellTracker tracker = new CellTracker(
                cell, cutOffV.map(Range::high).orElse(Double.POSITIVE_INFINITY), stated.series(), stated.trueSoc());
        Plausibility plausibility = new Plausibility(
                cutOffV.orElse(ANY_CELL_V).times(stated.series()), source.file().location());
        Recording.Builder rows = new Recording.Builder();
        Scorer bms = new Scorer(cell.capacityAh());
        List<String> notes = new ArrayList<>();
        try (RecordingReader reader = RecordingReader.open(source.file(), stated.columns())) {
            for (RecordedRow row; (row = reader.next()) != null; ) {
                plausibility.add(row);
                rows.add(tracker.advance(row), tracker.reference()::of);
                if (!Double.isNaN(row.bmsSoc())) {
                    bms.add(row.timeS(), row.currentA(), tracker.reference().of(State.SOC), row.bmsSoc(), Double.NaN);
                }
            }
            Stream.concat(reader.notes().stream(), tracker.doubt().stream())
                    .forEach(text -> note(notes, source.name() + ": " + text));
        }
        plausibility.require();
        Recording recording = rows.build(source.name());
        if (!recording.hasTemperature()) {
            double celsius = stated.temperatureC().getAsDouble();
            note(
                    notes,
                    source.name() + " gives no temperature, so " + new Quantity(celsius, Dimension.TEMPERATURE)
                            + " is assumed; see --temperature");
            recording = recording.atTemperature(celsius);
        }
        return new LoadedRecording(
                recording,
                List.copyOf(notes),
                bms.score().stream().mapToDouble(Score::rmse).findFirst());
    }

    private synchronized void note(List<String> notes, String text) {
        notes.add(text);
        listener.accept(text);
    }
}
