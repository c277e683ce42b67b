package cellrig.hil.internal.safety;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.formats.Range;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a resting cell's voltage may be. It tells another cell, or a wrong anchor, and no more. */
public final class RestingVoltageCheck {
    private static final double REST_C_RATE = 0.05;
    private static final double SLACK_SOC = 0.1;
    private static final double SLACK_V = 0.1;

    /** With nothing known of what came just before, the cell may still be relaxing by this much. */
    private static final double RELAXING_V = 0.2;

    /** Below this, the curve is too steep and the cell too slow to say. */
    private static final double NEAR_EMPTY = 0.2;

    /** With no state of charge to go by: the most that a voltage falls in a rest, and again per C-rate of charge before it. */
    private static final double MOST_FALL_V = 0.3;

    private RestingVoltageCheck() {}

    /**
     * What is known of a cell as it goes into a gap.
     *
     * @param soc after the gap, or NaN
     * @param voltageV one cell's last, or NaN if that is no guide
     */
    public record Before(double soc, double voltageV, double currentA) {}

    /** Why a first sample does not fit the state of charge that was stated, if it does not. */
    public static Optional<String> atStart(CellModel cell, double soc, double voltageV, double currentA) {
        return isResting(cell, currentA) ? misfit(cell, soc, voltageV, Double.NaN) : Optional.empty();
    }

    static @Nullable Finding afterGap(CellModel cell, Before before, double voltageV) {
        Optional<String> why = misfit(cell, before.soc(), voltageV, before.voltageV());
        double mostFallV = MOST_FALL_V * (1 + Math.max(0, before.currentA()) / cell.capacityAh());
        if (why.isEmpty() && before.voltageV() - voltageV > mostFallV) {
            why = Optional.of(String.format(
                    Locale.ROOT, "the cell rests at %.2f V, where it had %.2f V", voltageV, before.voltageV()));
        }
        return why.map(text -> new Finding(
                        Finding.Kind.RESTING_VOLTAGE, "after the gap " + text + ", so it may be another cell"))
                .orElse(null);
    }

    private static boolean isResting(CellModel cell, double currentA) {
        return Math.abs(currentA) <= REST_C_RATE * cell.capacityAh();
    }

    private static Optional<String> misfit(CellModel cell, double soc, double voltageV, double beforeV) {
        return cell.bestCircuit()
                .filter(any -> !Double.isNaN(soc))
                .map(Circuit::ocvV)
                .flatMap(ocvV -> {
                    double lowV = soc < NEAR_EMPTY ? 0 : ocvV.at(soc - SLACK_SOC, 25);
                    double highV = ocvV.at(soc + SLACK_SOC, 25);
                    Range fitsV = Double.isNaN(beforeV)
                            ? new Range(lowV - RELAXING_V, highV + RELAXING_V)
                            : new Range(Math.min(lowV, beforeV) - SLACK_V, Math.max(highV, beforeV) + SLACK_V);
                    return Double.isNaN(voltageV) || fitsV.contains(voltageV)
                            ? Optional.empty()
                            : Optional.of(String.format(
                                    Locale.ROOT,
                                    "the cell rests at %.2f V, where %.0f %% SOC should give about %.2f V",
                                    voltageV,
                                    100 * soc,
                                    ocvV.at(soc, 25)));
                });
    }
}
