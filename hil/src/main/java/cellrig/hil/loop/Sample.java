package cellrig.hil.loop;

import cellrig.formats.Decimals;
import cellrig.formats.RecordedRow;
import cellrig.hil.internal.samples.FineDecimals;

/**
 * One tick, with exactly the values that are recorded.
 *
 * @param setpointA the current that was asked for while this sample was taken
 * @param stepCount the step that was running then; 0 before the first
 * @param profileTimeS the test time less the gaps and pauses, in which the profile stood still
 * @param suspect whether the profile did not act on it: it was in doubt, or it tripped the run, or came after that
 */
public record Sample(
        RecordedRow row,
        double setpointA,
        int stepCount,
        long cycleCount,
        double profileTimeS,
        double latenessS,
        double unixTimeS,
        boolean suspect) {
    public static final int DECIMALS = 6;
    public static final int TEMPERATURE_DECIMALS = 3;

    /** Rounds here, so that estimators see the same bits live as they do in a replay. */
    public Sample {
        row = new RecordedRow(
                Decimals.round(row.timeS(), DECIMALS),
                Decimals.round(row.voltageV(), DECIMALS),
                Decimals.round(row.currentA(), FineDecimals.of(row.currentA())),
                Decimals.round(row.surfaceC(), TEMPERATURE_DECIMALS),
                Decimals.round(row.ambientC(), TEMPERATURE_DECIMALS),
                Decimals.round(row.netAh(), FineDecimals.of(row.netAh())),
                Decimals.round(row.netWh(), FineDecimals.of(row.netWh())),
                Decimals.round(row.minCellV(), DECIMALS),
                Decimals.round(row.maxCellV(), DECIMALS),
                Decimals.round(row.bmsSoc(), DECIMALS));
    }

    /** One that is not suspect. */
    public Sample(
            RecordedRow row,
            double setpointA,
            int stepCount,
            long cycleCount,
            double profileTimeS,
            double latenessS,
            double unixTimeS) {
        this(row, setpointA, stepCount, cycleCount, profileTimeS, latenessS, unixTimeS, false);
    }

    /** A row that was measured elsewhere. */
    public static Sample of(RecordedRow row) {
        return new Sample(row, Double.NaN, 0, 0, Double.NaN, Double.NaN, Double.NaN);
    }
}
