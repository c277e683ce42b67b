package cellrig.hil.loop;

import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.score.Reference;
import cellrig.formats.RecordedRow;
import cellrig.hil.internal.safety.RestingVoltageCheck;
import cellrig.rigs.Cell;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns recorded rows into what one cell's estimators see, and follows the reference beside them. */
public final class CellTracker {
    private final CellModel cell;
    private final int seriesCells;
    private final Reference reference;
    private double lastTimeS = Double.NaN;
    private Optional<String> doubt = Optional.empty();

    public CellTracker(Cell cell, int seriesCells, OptionalDouble trueSoc) {
        this(cell.model(), cell.voltageV().high(), seriesCells, trueSoc);
    }

    /** {@code fullV} is the upper cut-off of one cell. */
    public CellTracker(CellModel cell, double fullV, int seriesCells, OptionalDouble trueSoc) {
        this.cell = cell;
        this.seriesCells = seriesCells;
        reference = new Reference(cell, fullV, trueSoc);
    }

    public Measurement advance(RecordedRow row) {
        boolean first = Double.isNaN(lastTimeS);
        double dtS = first ? 0 : row.timeS() - lastTimeS;
        lastTimeS = row.timeS();
        Measurement measurement = new Measurement(
                dtS, row.currentA(), row.voltageV() / seriesCells, row.temperatureC(), row.minCellV(), row.maxCellV());
        reference.advance(measurement, row.netAh(), row.netWh() / seriesCells);
        if (first) {
            doubt = RestingVoltageCheck.atStart(
                    cell, reference.of(State.SOC), measurement.voltageV(), measurement.currentA());
        }
        return measurement;
    }

    /** A note for the user, if the first voltage does not fit the cell at the state of charge that was stated. */
    public Optional<String> doubt() {
        return doubt.map(why -> "at the start " + why + "; check --cell and --true-soc");
    }

    public Reference reference() {
        return reference;
    }
}
