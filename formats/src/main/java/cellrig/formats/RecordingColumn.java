package cellrig.formats;

/** The columns that cellrig writes for a recording: the Battery Data Format's, then its own. */
public enum RecordingColumn {
    TIME("Test Time / s"),
    VOLTAGE("Voltage / V"),
    CURRENT("Current / A"),
    AMBIENT_TEMPERATURE("Ambient Temperature / degC"),
    SURFACE_TEMPERATURE("Surface Temperature / degC"),

    NET_CAPACITY("Net Capacity / Ah"),
    NET_ENERGY("Net Energy / Wh"),
    MIN_CELL_VOLTAGE("Min Cell Voltage / V"),
    MAX_CELL_VOLTAGE("Max Cell Voltage / V"),
    BMS_SOC("BMS SOC / 1");

    private final String label;

    RecordingColumn(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
