package cellrig.estimators.internal.coulomb;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.internal.EnergyCounter;
import cellrig.estimators.internal.InitialEstimate;
import cellrig.estimators.internal.Setups;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.model.Numerics;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts charge and energy. Nothing corrects it, so its sigma only grows. */
public final class CoulombCounter implements Estimator {
    private static final Setting EFFICIENCY = new Setting("charge_efficiency", 1, 0.5, 1);
    private static final Setting TEMPERATURE_FACTOR = new Setting("capacity_per_kelvin", 0, 0, 0.015);
    private static final Setting START_SIGMA = new Setting("initial_sigma", 0.01, 0, 1);
    private static final Setting GAIN_SIGMA = new Setting("gain_sigma", 0.01, 0, 1);
    private static final Setting OFFSET_SIGMA = new Setting("offset_sigma", 0.001, 0, 1);
    public static final List<Setting> SETTINGS =
            List.of(EFFICIENCY, TEMPERATURE_FACTOR, START_SIGMA, GAIN_SIGMA, OFFSET_SIGMA);

    private final ConditionedSample sample;
    private final EnergyCurve curve;
    private final EnergyCounter energy;
    private final double soePerJ;
    private final double efficiency;
    private final double capacityPerK;
    private final double gainSigma;
    private final double offsetSigma;
    private @Nullable Supplier<InitialEstimate> startFromVoltage;
    private InitialEstimate start = InitialEstimate.UNKNOWN;
    private double socMoved;
    private double soeMoved;

    private double hours;
    private double unseenVariance;

    public CoulombCounter(Setup setup) {
        sample = new ConditionedSample(setup.cell());
        curve = new EnergyCurve(setup.cell());
        energy = new EnergyCounter(setup.cell());
        soePerJ = 1 / (3600 * setup.cell().energyWh());
        efficiency = Setups.setting(setup, EFFICIENCY);
        capacityPerK = Setups.setting(setup, TEMPERATURE_FACTOR);
        gainSigma = Setups.setting(setup, GAIN_SIGMA);
        offsetSigma = Setups.setting(setup, OFFSET_SIGMA);
        if (setup.initialSoc().isPresent()) {
            start = new InitialEstimate(setup.initialSoc().getAsDouble(), Setups.setting(setup, START_SIGMA));
        } else {
            Circuit circuit = Setups.circuit(setup);
            CircuitProbe probe = new CircuitProbe(setup.cell(), circuit);
            startFromVoltage =
                    () -> InitialEstimate.fromVoltage(probe, circuit.pairs().size(), sample);
        }
    }

    @Override
    public void update(Measurement measurement) {
        sample.accept(measurement);
        // z += η I dt / (Q (1 + k (T - 25)))
        double capacityShare = Math.max(0.1, 1 + capacityPerK * (sample.temperatureC() - 25));
        double counted = (sample.currentA() > 0 ? efficiency : 1) / capacityShare;
        socMoved += counted * sample.socMoved();
        double soeStep = counted * sample.energyMovedJ() * soePerJ;
        soeMoved += soeStep + energy.add(counted * sample.socMoved(), soeStep, start.soc() + socMoved);
        hours += sample.dtS() / 3600;
        unseenVariance += sample.unseenSocVariance();
        if (startFromVoltage != null && sample.hasVoltage()) {
            start = startFromVoltage.get();
            socMoved = 0;
            soeMoved = 0;
            energy.reset();
            startFromVoltage = null;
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
