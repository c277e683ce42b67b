package cellrig.hil.loop;

import cellrig.estimators.Measurement;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.score.Reference;
import cellrig.formats.RecordedRow;
import cellrig.hil.internal.estimation.CellFacts;
import cellrig.hil.internal.estimation.ReferenceTracker;
import cellrig.rigs.Cell;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns recorded rows into what one cell's estimators see, and follows the reference beside them. */
public final class CellTracker {
    private final ReferenceTracker tracker;

    public CellTracker(Cell cell, int seriesCells, OptionalDouble trueSoc) {
        this(cell.model(), cell.voltageV().high(), seriesCells, trueSoc);
    }

    /** {@code fullV} is the upper cut-off of one cell. */
    public CellTracker(CellModel cell, double fullV, int seriesCells, OptionalDouble trueSoc) {
        tracker = new ReferenceTracker(cell, fullV, new CellFacts(seriesCells, 1, trueSoc, OptionalDouble.empty()));
    }

    public Measurement advance(RecordedRow row) {
        return tracker.advance(row);
    }

    /** A note for the user, if the first voltage does not fit the cell at the state of charge that was stated. */
    public Optional<String> doubt() {
        return tracker.startDoubt();
    }

    public Reference reference() {
        return tracker.reference();
    }
}
