package cellrig.hil.loop;

import cellrig.formats.Decimals;
import cellrig.formats.RecordedRow;

/**
 * One tick, with exactly the values that are recorded.
 *
 * @param setpointA the current that was asked for while this sample was taken
 * @param stepCount the step that was running then; 0 before the first
 * @param profileTimeS the test time less the gaps and pauses, in which the profile stood still
 */
public record Sample(
        RecordedRow row,
        double setpointA,
        int stepCount,
        long cycleCount,
        double profileTimeS,
        double latenessS,
        double unixTimeS) {
    public static final int DECIMALS = 6;
    public static final int TEMPERATURE_DECIMALS = 3;

    /** Rounds here, so that estimators see the same bits live as they do in a replay. */
    public Sample {
        row = new RecordedRow(
                Decimals.round(row.timeS(), DECIMALS),
                Decimals.round(row.voltageV(), DECIMALS),
                Decimals.round(row.currentA(), DECIMALS),
                Decimals.round(row.surfaceC(), TEMPERATURE_DECIMALS),
                Decimals.round(row.ambientC(), TEMPERATURE_DECIMALS),
                Decimals.round(row.netAh(), DECIMALS),
                Decimals.round(row.netWh(), DECIMALS),
                Decimals.round(row.minCellV(), DECIMALS),
                Decimals.round(row.maxCellV(), DECIMALS),
                Decimals.round(row.bmsSoc(), DECIMALS));
    }

    /** A row that was measured elsewhere. */
    public static Sample of(RecordedRow row) {
        return new Sample(row, Double.NaN, 0, 0, Double.NaN, Double.NaN, Double.NaN);
    }
}
