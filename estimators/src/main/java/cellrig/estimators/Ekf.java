package cellrig.estimators;

import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.List;
import org.ejml.data.DMatrix3;

/** An extended Kalman filter on the state of charge and the currents through the resistors of two RC pairs. */
final class Ekf implements Estimator {
    static final Setting PAIRS = new Setting("pairs", 2, 1, 2);
    /** The random walk of the state of charge, per square root of a second. */
    static final Setting SOC_NOISE = new Setting("soc_noise", 5e-5, 0, 0.1);
    /** How far each pair's current strays from the model's, as a C-rate. */
    static final Setting PAIR_SIGMA = new Setting("pair_sigma", 0.05, 0, 10);
    /** For how many seconds the model's voltage error stays much the same. */
    static final Setting ERROR_LASTS = new Setting("error_lasts", 100, 0, 1e5);

    static final List<Setting> SETTINGS = List.of(PAIRS, FirstGuess.TOLD_SIGMA, SOC_NOISE, PAIR_SIGMA, ERROR_LASTS);

    private final Inputs inputs;
    private final Circuit circuit;
    private final CircuitProbe probe;
    private final Hysteresis hysteresis;
    private final Kalman3 filter = new Kalman3();
    private final double[] pairA = new double[2];
    private final double socVariancePerS;
    private final double pairVariance;
    private final double errorLastsS;
    private final boolean told;
    private boolean started;

    Ekf(Setup setup) {
        inputs = new Inputs(setup.cell());
        circuit = setup.get(PAIRS) < 2 ? setup.circuit().withOnePair() : setup.circuit();
        probe = new CircuitProbe(setup.cell(), circuit);
        hysteresis = new Hysteresis(circuit);
        socVariancePerS = Numerics.square(setup.get(SOC_NOISE));
        pairVariance = Numerics.square(setup.get(PAIR_SIGMA) * setup.cell().capacityAh());
        errorLastsS = setup.get(ERROR_LASTS);
        told = setup.initialSoc().isPresent();
        startAt(FirstGuess.of(setup));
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
    public double estimate(State state) {
        return filter.state.a1;
    }

    @Override
    public double sigma(State state) {
        return Math.sqrt(filter.covariance.a11);
    }

    @Override
    public boolean isExtrapolating() {
        return inputs.isOutsideFit(filter.state.a1);
    }

    private void startAt(FirstGuess guess) {
        filter.state.setTo(guess.soc(), 0, 0);
        filter.covariance.setTo(Numerics.square(guess.sigma()), 0, 0, 0, pairVariance, 0, 0, 0, pairVariance);
    }

    private void predict() {
        // z += I dt / Q;  x = I + (x - I) exp(-dt / τ)
        double fast = kept(0);
        double slow = kept(1);
        DMatrix3 x = filter.state;
        x.setTo(
                x.a1 + inputs.socMoved(),
                Numerics.relax(x.a2, inputs.currentA(), fast),
                Numerics.relax(x.a3, inputs.currentA(), slow));
        hysteresis.move(inputs.socMoved());
        filter.spread(
                fast,
                slow,
                socVariancePerS * inputs.dtS() + inputs.unseenSocVariance(),
                pairVariance * (1 - fast * fast),
                pairVariance * (1 - slow * slow));
    }

    private void correct() {
        pairA[0] = filter.state.a2;
        pairA[1] = filter.state.a3;
        double modelledV =
                probe.voltage(filter.state.a1, inputs.temperatureC(), inputs.currentA(), pairA, hysteresis.mean());
        int pairs = circuit.pairs().size();
        filter.sensitivity.setTo(probe.bySoc(), pairs > 0 ? probe.byPair(0) : 0, pairs > 1 ? probe.byPair(1) : 0);
        // Samples that share one error are worth one sample between them, so the result does not depend on the period.
        double sharing = started ? Math.max(1, errorLastsS / inputs.dtS()) : 1;
        double errorVariance = probe.errorVariance() + Numerics.square(probe.hysteresisV()) * hysteresis.variance();
        filter.correct(inputs.voltageV() - modelledV, errorVariance * sharing);
    }

    private double kept(int pair) {
        return pair < circuit.pairs().size()
                ? Numerics.decay(inputs.dtS() / circuit.pairs().get(pair).tauS())
                : 0;
    }
}
