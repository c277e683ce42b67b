package cellrig.formats;

import java.util.function.ToDoubleFunction;

/** The columns that cellrig writes for a recording: the Battery Data Format's, then its own. */
public enum RecordingColumn {
    TIME("Test Time / s", RecordedRow::timeS),
    VOLTAGE("Voltage / V", RecordedRow::voltageV),
    CURRENT("Current / A", RecordedRow::currentA),
    AMBIENT_TEMPERATURE("Ambient Temperature / degC", RecordedRow::ambientC),
    SURFACE_TEMPERATURE("Surface Temperature / degC", RecordedRow::surfaceC),

    NET_CAPACITY("Net Capacity / Ah", RecordedRow::netAh),
    NET_ENERGY("Net Energy / Wh", RecordedRow::netWh),
    MIN_CELL_VOLTAGE("Min Cell Voltage / V", RecordedRow::minCellV),
    MAX_CELL_VOLTAGE("Max Cell Voltage / V", RecordedRow::maxCellV),
    BMS_SOC("BMS SOC / 1", RecordedRow::bmsSoc);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // An accessor has no state.
    private final ToDoubleFunction<RecordedRow> accessor;

    RecordingColumn(String label, ToDoubleFunction<RecordedRow> accessor) {
        this.label = label;
        this.accessor = accessor;
    }

    public String label() {
        return label;
    }

    /** This column's value in a row; NaN if it was not measured. */
    public double of(RecordedRow row) {
        return accessor.applyAsDouble(row);
    }
}
