package cellrig.hil.folder;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a run was told beyond its files. It is written before the first tick, so that a killed run can be replayed.
 *
 * @param source the profile that was played, or the recording that was replayed
 * @param rig null for a replay
 * @param simulated whether the cell was not a real one
 */
public record RunSettings(
        int format,
        String source,
        @Nullable String rig,
        String cell,
        boolean simulated,
        int series,
        List<String> estimators,
        double initialSoc,
        double trueSoc,
        double temperatureC,
        double durationS,
        long seed) {

    public static final int FORMAT = 1;

    public static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
