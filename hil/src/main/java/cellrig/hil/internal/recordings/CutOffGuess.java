package cellrig.hil.internal.recordings;

import cellrig.estimators.Recording;
import cellrig.formats.Range;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A cell's cut-offs as its recordings show them, to 50 mV. A charge will go to the upper one, so that errs low. */
public final class CutOffGuess {
    private static final double STEPS_PER_V = 20;
    private static final double CALM_C_RATE = 0.1;
    private static final double CALM_S = 60;

    /** A full cell rests a little below its cut-off, and a sensor may read a little above. */
    private static final double READS_HIGH_V = 0.015;

    private static final double HELD_WITHIN_V = 0.01;

    private CutOffGuess() {}

    public static Range of(List<Recording> recordings, double capacityAh) {
        // Pulses overshoot the cut-offs, so the lowest of the lows are left out, and the high is one with little
        // current.
        double[] lowsV = recordings.stream()
                .mapToDouble(recording -> volts(recording).min().orElse(Double.NaN))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double highV = recordings.stream()
                .mapToDouble(recording -> highestCalmV(recording, capacityAh))
                .max()
                .orElseThrow();
        return new Range(
                Math.rint(STEPS_PER_V * lowsV[lowsV.length / 4]) / STEPS_PER_V,
                Math.ceil(STEPS_PER_V * (highV - READS_HIGH_V)) / STEPS_PER_V);
    }

    /** The voltage at which a charge was held, unless the cell has been seen calm well above it, as after a hold for storage. */
    static OptionalDouble fullV(List<Recording> recordings, double capacityAh) {
        double calmV = recordings.stream()
                .mapToDouble(recording -> highestCalmV(recording, capacityAh))
                .max()
                .orElse(0);
        return recordings.stream()
                .mapToDouble(recording -> heldV(recording, capacityAh))
                .filter(heldV -> heldV > 0 && heldV > calmV - 1 / STEPS_PER_V)
                .max();
    }

    /** The highest voltage that stood still while a charging current tapered to little; zero if there is none. */
    static double heldV(Recording recording, double capacityAh) {
        double highestV = 0;
        double fromV = 0;
        double fromA = 0;
        double taperedS = 0;
        for (int row = 0; row < recording.size(); row++) {
            double currentA = recording.currentA(row);
            if (!(currentA > 0.05 * CALM_C_RATE * capacityAh
                    && Math.abs(recording.voltageV(row) - fromV) <= HELD_WITHIN_V)) {
                fromV = recording.voltageV(row);
                fromA = currentA;
            }
            taperedS = currentA > 0 && 2 * currentA < fromA ? taperedS + recording.dtS(row) : 0;
            if (taperedS >= CALM_S && currentA <= CALM_C_RATE * capacityAh) {
                highestV = Math.max(highestV, recording.voltageV(row));
            }
        }
        return highestV;
    }

    /** The first voltage counts as calm, since nothing is known of what came before it. */
    private static double highestCalmV(Recording recording, double capacityAh) {
        double highestV = volts(recording).findFirst().orElse(0);
        double calmS = 0;
        for (int row = 0; row < recording.size(); row++) {
            calmS = Math.abs(recording.currentA(row)) <= CALM_C_RATE * capacityAh ? calmS + recording.dtS(row) : 0;
            highestV = calmS >= CALM_S && recording.voltageV(row) > highestV ? recording.voltageV(row) : highestV;
        }
        return highestV;
    }

    private static DoubleStream volts(Recording recording) {
        return IntStream.range(0, recording.size())
                .mapToDouble(recording::voltageV)
                .filter(value -> value > 0);
    }
}
