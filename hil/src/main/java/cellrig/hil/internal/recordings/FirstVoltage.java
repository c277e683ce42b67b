package cellrig.hil.internal.recordings;

import cellrig.estimators.Measurement;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.hil.report.Figures;
import java.util.Optional;

/** What a recording's first voltage says against a full cell. In doubt, it says nothing. */
final class FirstVoltage {
    private static final double REST_C_RATE = 0.05;
    private static final double NEARLY_FULL = 0.9;
    private static final double SLACK_V = 0.1;
    private static final double NOISE_V = 0.01;
    /** An aged cell, or a poor contact, may have this many times the model's resistance. */
    private static final double MOST_RESISTANCE = 3;
    /** A full cell rests above this share of its upper cut-off. LFP comes nearest. */
    private static final double FULL_SHARE = 0.89;

    private final CellModel cell;
    private final double fullV;
    private Measurement first = new Measurement(0, Double.NaN, Double.NaN, Double.NaN);

    FirstVoltage(CellModel cell, double fullV) {
        this.cell = cell;
        this.fullV = fullV;
    }

    void add(Measurement sample) {
        first = first.voltageV() > 0 && !Double.isNaN(first.currentA()) ? first : sample;
    }

    boolean restsBelow(double soc) {
        return !isDischarging()
                && cell.bestCircuit()
                        .filter(circuit -> first.voltageV() < circuit.ocvV().at(soc, 25) - NOISE_V)
                        .isPresent();
    }

    Optional<String> whyNotFull() {
        double leastV = cell.bestCircuit()
                .map(circuit -> circuit.ocvV().at(NEARLY_FULL, 25)
                        - SLACK_V
                        + MOST_RESISTANCE * Math.min(0, first.currentA()) * steadyOhm(circuit))
                .orElse(isDischarging() || Double.isInfinite(fullV) ? 0 : FULL_SHARE * fullV);
        return Optional.of("its first voltage is " + Figures.fixed(first.voltageV(), 2) + " V")
                .filter(why -> first.voltageV() < leastV);
    }

    private boolean isDischarging() {
        return first.currentA() < -REST_C_RATE * cell.capacityAh();
    }

    /** At the coldest that the model knows, if the temperature is not given. */
    private double steadyOhm(Circuit circuit) {
        double celsius = Double.isNaN(first.temperatureC()) ? cell.coverage().coldestC() : first.temperatureC();
        return circuit.ohmicOhm().at(NEARLY_FULL, celsius)
                + circuit.pairs().stream()
                        .mapToDouble(pair -> pair.resistanceOhm().at(NEARLY_FULL, celsius))
                        .sum();
    }
}
