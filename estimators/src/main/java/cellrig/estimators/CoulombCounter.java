package cellrig.estimators;

import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.model.Numerics;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts charge and energy. Nothing corrects it, so its sigma only grows. */
final class CoulombCounter implements Estimator {
    private static final Setting EFFICIENCY = new Setting("charge_efficiency", 1, 0.5, 1);
    private static final Setting TEMPERATURE_FACTOR = new Setting("capacity_per_kelvin", 0, 0, 0.015);
    private static final Setting START_SIGMA = new Setting("initial_sigma", 0.01, 0, 1);
    private static final Setting GAIN_SIGMA = new Setting("gain_sigma", 0.01, 0, 1);
    private static final Setting OFFSET_SIGMA = new Setting("offset_sigma", 0.001, 0, 1);
    static final List<Setting> SETTINGS =
            List.of(EFFICIENCY, TEMPERATURE_FACTOR, START_SIGMA, GAIN_SIGMA, OFFSET_SIGMA);

    private final Inputs inputs;
    private final EnergyCurve curve;
    private final double soePerJ;
    private final double efficiency;
    private final double capacityPerK;
    private final double gainSigma;
    private final double offsetSigma;
    private @Nullable Supplier<FirstGuess> finder;
    private FirstGuess start = FirstGuess.UNKNOWN;
    private double socMoved;
    private double soeMoved;
    private double hours;
    private double unseenVariance;

    CoulombCounter(Setup setup) {
        inputs = new Inputs(setup.cell());
        curve = new EnergyCurve(setup.cell());
        soePerJ = 1 / (3600 * setup.cell().energyWh());
        efficiency = setup.get(EFFICIENCY);
        capacityPerK = setup.get(TEMPERATURE_FACTOR);
        gainSigma = setup.get(GAIN_SIGMA);
        offsetSigma = setup.get(OFFSET_SIGMA);
        if (setup.initialSoc().isPresent()) {
            start = new FirstGuess(setup.initialSoc().getAsDouble(), setup.get(START_SIGMA));
        } else {
            Circuit circuit = setup.circuit();
            CircuitProbe probe = new CircuitProbe(setup.cell(), circuit);
            finder = () -> FirstGuess.fromVoltage(probe, circuit.pairs().size(), inputs);
        }
    }

    @Override
    public void update(Measurement measurement) {
        inputs.accept(measurement);
        // z += η I dt / (Q (1 + k (T - 25)))
        double capacityShare = Math.max(0.1, 1 + capacityPerK * (inputs.temperatureC() - 25));
        double counted = (inputs.currentA() > 0 ? efficiency : 1) / capacityShare;
        socMoved += counted * inputs.socMoved();
        soeMoved += counted * inputs.energyMovedJ() * soePerJ;
        hours += inputs.dtS() / 3600;
        unseenVariance += inputs.unseenSocVariance();
        if (finder != null && inputs.hasVoltage()) {
            start = finder.get();
            socMoved = 0;
            soeMoved = 0;
            finder = null;
        }
    }

    @Override
    public double estimate(State state) {
        // It may pass 0 and 1, which shows a wrong start for what it is.
        return switch (state) {
            case SOC -> Numerics.clamp(start.soc() + socMoved, -1, 2);
            case SOE -> Numerics.clamp(curve.soe(start.soc()) + soeMoved, -1, 2);
            default -> Double.NaN;
        };
    }

    @Override
    public List<State> states() {
        return List.of(State.SOC, State.SOE);
    }

    @Override
    public double sigma(State state) {
        return switch (state) {
            case SOC, SOE -> countingSigma();
            default -> Double.NaN;
        };
    }

    private double countingSigma() {
        return Math.min(
                1,
                Math.sqrt(Numerics.square(start.sigma())
                        + Numerics.square(gainSigma * socMoved)
                        + Numerics.square(offsetSigma * hours)
                        + unseenVariance));
    }
}
