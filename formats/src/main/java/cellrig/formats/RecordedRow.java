package cellrig.formats;

import java.util.function.ToDoubleFunction;

/** One row of a recording. Positive current charges. Whatever was not measured is NaN. */
public record RecordedRow(
        double timeS,
        double voltageV,
        double currentA,
        double surfaceC,
        double ambientC,
        double netAh,
        double netWh,
        double minCellV,
        double maxCellV,
        double bmsSoc) {

    /** The row that has these values. Each column is asked for once. */
    public static RecordedRow of(ToDoubleFunction<RecordingColumn> values) {
        return new RecordedRow(
                values.applyAsDouble(RecordingColumn.TIME),
                values.applyAsDouble(RecordingColumn.VOLTAGE),
                values.applyAsDouble(RecordingColumn.CURRENT),
                values.applyAsDouble(RecordingColumn.SURFACE_TEMPERATURE),
                values.applyAsDouble(RecordingColumn.AMBIENT_TEMPERATURE),
                values.applyAsDouble(RecordingColumn.NET_CAPACITY),
                values.applyAsDouble(RecordingColumn.NET_ENERGY),
                values.applyAsDouble(RecordingColumn.MIN_CELL_VOLTAGE),
                values.applyAsDouble(RecordingColumn.MAX_CELL_VOLTAGE),
                values.applyAsDouble(RecordingColumn.BMS_SOC));
    }

    /** The cell's own temperature where it has a sensor, else its surroundings'. */
    public double temperatureC() {
        return Double.isNaN(surfaceC) ? ambientC : surfaceC;
    }
}
