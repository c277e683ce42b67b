package cellrig.estimators.internal;

import cellrig.estimators.Recording;
import java.util.stream.IntStream;

/** Whether a row of a recording can be fitted, or why not. */
public enum RowUse {
    FITTED,
    NO_SOC,
    NO_READING,
    BELOW_EMPTY,
    ABOVE_FULL;

    /** The OCV's end segments run on, and can follow a cell this far. */
    private static final double SOC_SLACK = 0.02;

    public static RowUse of(Recording recording, int row) {
        double soc = recording.soc(row);
        if (!Double.isFinite(recording.voltageV(row) + recording.currentA(row) + recording.temperatureC(row))) {
            return NO_READING;
        }
        return Double.isNaN(soc) ? NO_SOC : soc < -SOC_SLACK ? BELOW_EMPTY : soc > 1 + SOC_SLACK ? ABOVE_FULL : FITTED;
    }

    public static IntStream fitted(Recording recording) {
        return IntStream.range(0, recording.size()).filter(row -> of(recording, row) == FITTED);
    }
}
