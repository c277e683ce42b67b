package cellrig.hil.loop;

import cellrig.estimators.Measurement;
import cellrig.estimators.score.Reference;
import cellrig.formats.RecordedRow;
import cellrig.rigs.Cell;
import java.util.OptionalDouble;

/** Turns recorded rows into what one cell's estimators see, and follows the reference beside them. */
public final class CellTracker {
    private final int seriesCells;
    private final Reference reference;
    private double lastTimeS = Double.NaN;

    public CellTracker(Cell cell, int seriesCells, OptionalDouble trueSoc) {
        this(seriesCells, new Reference(cell.model(), cell.voltageV().high(), trueSoc));
    }

    public CellTracker(int seriesCells, Reference reference) {
        this.seriesCells = seriesCells;
        this.reference = reference;
    }

    public Measurement advance(RecordedRow row) {
        double dtS = Double.isNaN(lastTimeS) ? 0 : row.timeS() - lastTimeS;
        lastTimeS = row.timeS();
        Measurement measurement = new Measurement(
                dtS, row.currentA(), row.voltageV() / seriesCells, row.temperatureC(), row.minCellV(), row.maxCellV());
        reference.advance(measurement, row.netAh(), row.netWh() / seriesCells);
        return measurement;
    }

    public Reference reference() {
        return reference;
    }
}
