package cellrig.hil.internal.commissioning;

import cellrig.drivers.DeviceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How often the readings are renewed, from how often the current's changes while the setpoint never stands still.
 *
 * @param seconds the time between two readings, where they are renewed at least that often
 * @param isHeld whether readings were seen to repeat
 */
record Refresh(double seconds, boolean isHeld) {
    /** One way of the sweep. It is no multiple of a round refresh, which would catch the same value each time. */
    private static final double SWEEP_S = 1.37;

    private static final double DEPTH = 0.75;
    private static final int CHANGES = 16;
    private static final double SHORTEST_S = 3;
    private static final double LONGEST_S = 45;

    /** The current must be flowing. */
    static Refresh measure(Sampler sampler, double currentA) throws Halt, DeviceException {
        double startS = sampler.nowS();
        List<Observation> seen = new ArrayList<>(List.of(sampler.read()));
        List<Observation> changes = new ArrayList<>();
        for (double spentS = 0;
                spentS < (changes.size() < CHANGES ? LONGEST_S : SHORTEST_S);
                spentS = sampler.nowS() - startS) {
            sampler.apply(currentA * (1 - DEPTH * Math.abs(Math.IEEEremainder(spentS / SWEEP_S, 2))));
            Observation now = sampler.read();
            if (now.currentA() != seen.get(seen.size() - 1).currentA()) {
                changes.add(now);
            }
            seen.add(now);
        }
        if (changes.size() < 4) {
            throw Halt.failed(
                    "the current's reading does not follow the setpoint, or is renewed too seldom to guard a cell");
        }
        double spacingS = Statistics.median(Arrays.stream(gapsS(seen)));
        double[] gapsS = gapsS(changes);
        double usualS = Statistics.median(Arrays.stream(gapsS));
        if (usualS < 1.5 * spacingS) {
            // Nearly every reading is new. A few that are not say that the refresh is just longer than the spacing.
            return new Refresh(
                    Arrays.stream(gapsS)
                            .filter(gapS -> gapS < 2.5 * spacingS)
                            .average()
                            .orElse(spacingS),
                    false);
        }
        // A renewal may bring the same value again, so a long gap counts as several.
        double renewals = Arrays.stream(gapsS)
                .map(gapS -> Math.max(1, Math.rint((gapS - spacingS) / usualS)))
                .sum();
        return new Refresh(Arrays.stream(gapsS).sum() / renewals, true);
    }

    private static double[] gapsS(List<Observation> readings) {
        return Statistics.differences(
                readings.stream().mapToDouble(Observation::timeS).toArray());
    }
}
