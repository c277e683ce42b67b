package cellrig.estimators;

import cellrig.estimators.internal.SingleState;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrix3;
import org.jspecify.annotations.Nullable;

/**
 * A Kalman filter on the state of charge and the currents through the resistors of two RC pairs. It is extended or
 * unscented by how it linearises the voltage, and its circuit may adapt.
 */
final class Ekf implements Filter {
    static final Setting PAIRS = new Setting("pairs", 2, 1, 2);
    /** The random walk of the state of charge, per square root of a second. */
    static final Setting SOC_NOISE = new Setting("soc_noise", 1e-4, 0, 0.1);
    /** How far each pair's current strays from the model's, as a C-rate. */
    static final Setting PAIR_SIGMA = new Setting("pair_sigma", 0.05, 0, 10);
    /** For how many seconds the model's voltage error stays much the same. */
    static final Setting ERROR_LASTS = new Setting("error_lasts", 200, 0, 1e5);

    static final List<Setting> SETTINGS = List.of(FirstGuess.TOLD_SIGMA, SOC_NOISE, PAIR_SIGMA, ERROR_LASTS);

    private final Inputs inputs;
    private final int pairs;
    private final CircuitProbe probe;
    private final Hysteresis hysteresis;
    private final Adaptation adaptation;
    private final @Nullable UnscentedTransform unscented;
    private final ToDoubleFunction<DMatrix3> voltage = this::voltage;
    private final Kalman3 filter = new Kalman3();
    private final Adaptation.Step step = new Adaptation.Step();
    private final double[] pairA = new double[2];
    private final double socVariancePerS;
    private final double pairVariance;
    private final double errorLastsS;
    private final boolean told;
    private boolean started;
    private double corrections;

    Ekf(Setup setup, Circuit circuit, Adaptation adaptation, boolean unscented) {
        this.adaptation = adaptation;
        this.unscented = unscented ? new UnscentedTransform() : null;
        inputs = new Inputs(setup.cell());
        pairs = circuit.pairs().size();
        probe = new CircuitProbe(setup.cell(), circuit);
        hysteresis = new Hysteresis(circuit);
        socVariancePerS = Numerics.square(setup.get(SOC_NOISE));
        pairVariance = Numerics.square(setup.get(PAIR_SIGMA) * setup.cell().capacityAh());
        errorLastsS = setup.get(ERROR_LASTS);
        told = setup.initialSoc().isPresent();
        startAt(FirstGuess.of(setup));
    }

    /** On the cell's tables, with as many pairs as the settings say. */
    static Ekf plain(Setup setup, boolean unscented) {
        return on(setup.get(PAIRS) < 2 ? setup.circuit().withOnePair() : setup.circuit(), setup, unscented);
    }

    static Ekf on(Circuit circuit, Setup setup, boolean unscented) {
        return new Ekf(setup, circuit, new Adaptation(circuit), unscented);
    }

    static Ekf adapting(Setup setup, Function<Setup, Adaptation> adaptation) {
        if (setup.circuit().pairs().size() < 2) {
            throw new UnfitCellException(
                    "the cell's circuit does not have two pairs", "Add them, or build it with 'cellrig fit'.");
        }
        return new Ekf(setup, setup.circuit(), adaptation.apply(setup), false);
    }

    @Override
    public void update(Measurement measurement) {
        inputs.accept(measurement);
        predict();
        if (inputs.hasVoltage() && !started && !told) {
            startAt(FirstGuess.fromVoltage(probe, 2, inputs));
        } else if (inputs.hasVoltage() && (!started || inputs.dtS() > 0)) {
            correct();
        }
        started |= inputs.hasVoltage();
        filter.state.a1 = Numerics.clamp(filter.state.a1, 0, 1);
    }

    @Override
    public State state() {
        return State.SOC;
    }

    @Override
    public double estimate(State state) {
        return SingleState.answer(state, filter.state.a1);
    }

    @Override
    public double sigma(State state) {
        return SingleState.answer(state, Math.sqrt(filter.covariance.a11));
    }

    @Override
    public boolean isExtrapolating() {
        return inputs.isOutsideFit(filter.state.a1);
    }

    @Override
    public List<String> parameterNames() {
        return adaptation.names();
    }

    @Override
    public double parameter(int index) {
        return adaptation.parameter(index, step);
    }

    @Override
    public double innovationV() {
        return step.innovationV;
    }

    @Override
    public double gainPerS() {
        return step.dtS > 0 ? filter.gain.a1 / step.dtS : 0;
    }

    @Override
    public double corrections() {
        return corrections;
    }

    private void startAt(FirstGuess guess) {
        filter.state.setTo(guess.soc(), 0, 0);
        filter.covariance.setTo(Numerics.square(guess.sigma()), 0, 0, 0, pairVariance, 0, 0, 0, pairVariance);
    }

    private void predict() {
        // z += I dt / Q;  x = I + (x - I) exp(-dt / τ)
        double dtS = inputs.dtS();
        double fast = Numerics.decay(dtS / adaptation.tauS[0]);
        double slow = Numerics.decay(dtS / adaptation.tauS[1]);
        DMatrix3 x = filter.state;
        adaptation.pairMoved(0, x.a2 - inputs.currentA(), fast, dtS);
        adaptation.pairMoved(1, x.a3 - inputs.currentA(), slow, dtS);
        x.setTo(
                x.a1 + inputs.socMoved(),
                Numerics.relax(x.a2, inputs.currentA(), fast),
                Numerics.relax(x.a3, inputs.currentA(), slow));
        hysteresis.move(inputs.socMoved());
        filter.spread(
                fast,
                slow,
                socVariancePerS * dtS + inputs.unseenSocVariance(),
                pairVariance * (1 - fast * fast),
                pairVariance * (1 - slow * slow));
    }

    private void correct() {
        double modelledV = voltage(filter.state);
        double[] factor = adaptation.resistanceFactor;
        filter.sensitivity.setTo(probe.bySoc(), factor[1] * step.tableOhm[1], factor[2] * step.tableOhm[2]);
        step.dtS = inputs.dtS();
        step.overpotentialV = inputs.voltageV() - modelledV + adaptedLossV();
        // Samples that share one error are worth one sample between them, so the result does not depend on the period.
        double sharing = started ? Math.max(1, errorLastsS / step.dtS) : 1;
        step.noiseVariance =
                sharing * (probe.errorVariance() + Numerics.square(probe.hysteresisV()) * hysteresis.variance())
                        + inputs.voltageNoiseVariance();
        if (unscented != null) {
            modelledV = unscented.linearise(filter, voltage);
            step.noiseVariance += unscented.unexplainedVariance();
        }
        step.innovationV = inputs.voltageV() - modelledV;
        filter.correct(step.innovationV, step.noiseVariance);
        corrections += filter.gain.a1 * step.innovationV;
        adaptation.learn(step, filter);
    }

    private double voltage(DMatrix3 x) {
        pairA[0] = x.a2;
        pairA[1] = x.a3;
        double byTablesV = probe.voltage(x.a1, inputs.temperatureC(), inputs.currentA(), pairA, hysteresis.mean());
        for (int resistor = 0; resistor <= pairs; resistor++) {
            step.tableOhm[resistor] = resistor == 0 ? probe.ohmicOhm() : probe.resistanceOhm(resistor - 1);
            step.throughA[resistor] = resistor == 0 ? inputs.currentA() : pairA[resistor - 1];
        }
        return byTablesV - probe.overpotentialV() + adaptedLossV();
    }

    private double adaptedLossV() {
        double lossV = 0;
        for (int resistor = 0; resistor <= pairs; resistor++) {
            lossV += adaptation.resistanceFactor[resistor] * step.tableOhm[resistor] * step.throughA[resistor];
        }
        return lossV;
    }
}
