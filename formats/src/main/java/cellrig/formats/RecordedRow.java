package cellrig.formats;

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

    /** The cell's own temperature where it has a sensor, else its surroundings'. */
    public double temperatureC() {
        return Double.isNaN(surfaceC) ? ambientC : surfaceC;
    }
}
