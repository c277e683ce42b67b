package cellrig.hil.loop;

import cellrig.estimators.Measurement;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import java.util.Locale;
import java.util.Optional;

/** What a resting cell's voltage may be at a state of charge. It tells another cell, or a wrong anchor, and no more. */
final class RestingVoltage {
    private static final double REST_C_RATE = 0.05;
    private static final double SLACK_SOC = 0.1;
    private static final double SLACK_V = 0.1;

    /** With nothing known of what came just before, the cell may still be relaxing by this much. */
    private static final double RELAXING_V = 0.2;

    /** Below this, the curve is too steep and the cell too slow to say. */
    private static final double NEAR_EMPTY = 0.2;

    private RestingVoltage() {}

    /** Why a sample does not fit, if it does not. {@code beforeV} is the last voltage before a gap, or NaN. */
    static Optional<String> doubt(CellModel cell, double soc, Measurement sample, double beforeV) {
        if (Double.isNaN(soc) || !(Math.abs(sample.currentA()) <= REST_C_RATE * cell.capacityAh())) {
            return Optional.empty();
        }
        return cell.bestCircuit().map(Circuit::ocvV).flatMap(ocvV -> {
            double lowV = soc < NEAR_EMPTY ? 0 : ocvV.at(soc - SLACK_SOC, 25);
            double highV = ocvV.at(soc + SLACK_SOC, 25);
            boolean fits = Double.isNaN(beforeV)
                    ? !(sample.voltageV() < lowV - RELAXING_V || sample.voltageV() > highV + RELAXING_V)
                    : !(sample.voltageV() < Math.min(lowV, beforeV) - SLACK_V
                            || sample.voltageV() > Math.max(highV, beforeV) + SLACK_V);
            return fits
                    ? Optional.empty()
                    : Optional.of(String.format(
                            Locale.ROOT,
                            "the cell rests at %.2f V, where %.0f %% SOC should give about %.2f V",
                            sample.voltageV(),
                            100 * soc,
                            ocvV.at(soc, 25)));
        });
    }
}
