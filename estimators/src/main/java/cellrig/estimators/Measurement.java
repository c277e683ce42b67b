package cellrig.estimators;

/**
 * All that an estimator sees of one sample: what a battery management system would. Whatever was not measured is NaN.
 *
 * @param dtS the time since the sample before; zero for the first
 * @param currentA positive charges; it is taken to have flowed since the sample before
 * @param voltageV of one cell; for a series pack, the mean of its cells
 */
public record Measurement(
        double dtS, double currentA, double voltageV, double temperatureC, double minCellV, double maxCellV) {
    /** Of a single cell. */
    public Measurement(double dtS, double currentA, double voltageV, double temperatureC) {
        this(dtS, currentA, voltageV, temperatureC, Double.NaN, Double.NaN);
    }
}
