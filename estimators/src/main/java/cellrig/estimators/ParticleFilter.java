package cellrig.estimators;

import cellrig.estimators.internal.SingleState;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A particle filter for the state of energy, on the two-pair circuit. Counted energy moves all particles alike, so
 * they are spread and weighed only once a second.
 */
final class ParticleFilter implements Filter {
    private static final Setting PARTICLES = new Setting("particles", 100, 10, 100_000);
    /** The random walk of the state of energy, per square root of a second. */
    private static final Setting SOE_NOISE = new Setting("soe_noise", 1e-4, 0, 0.1);

    static final List<Setting> SETTINGS = List.of(PARTICLES, FirstGuess.TOLD_SIGMA, SOE_NOISE, Ekf.ERROR_LASTS);

    private static final double WEIGH_EVERY_S = 0.95;
    private static final double UNIFORM_SIGMAS = Math.sqrt(3);
    private static final double RESAMPLING_JITTER = 0.2;

    private final Inputs inputs;
    private final Circuit circuit;
    private final CircuitProbe probe;
    private final EnergyCurve curve;
    private final Hysteresis hysteresis;
    private final SplittableRandom random;
    private final double[] pairA;
    private final double[] weights;
    private final double soePerJ;
    private final double variancePerS;
    private final double errorLastsS;
    private double[] particles;
    private double[] spare;
    private boolean told;
    private boolean started;
    private double pendingS;
    private double pendingSoe;
    private double pendingVariance;
    private double mean;
    private double sigma;
    private double innovationV;
    private double gainPerS;
    private double corrections;

    ParticleFilter(Setup setup) {
        inputs = new Inputs(setup.cell());
        circuit = setup.circuit();
        probe = new CircuitProbe(setup.cell(), circuit);
        curve = new EnergyCurve(setup.cell());
        hysteresis = new Hysteresis(circuit);
        random = new SplittableRandom(setup.seed());
        pairA = new double[circuit.pairs().size()];
        particles = new double[(int) setup.get(PARTICLES)];
        spare = particles.clone();
        weights = particles.clone();
        soePerJ = 1 / (3600 * setup.cell().energyWh());
        variancePerS = Numerics.square(setup.get(SOE_NOISE));
        errorLastsS = setup.get(Ekf.ERROR_LASTS);
        told = setup.initialSoc().isPresent();
        scatter(FirstGuess.of(setup));
    }

    @Override
    public void update(Measurement measurement) {
        inputs.accept(measurement);
        for (int j = 0; j < pairA.length; j++) {
            pairA[j] = Numerics.relax(
                    pairA[j],
                    inputs.currentA(),
                    Numerics.decay(inputs.dtS() / circuit.pairs().get(j).tauS()));
        }
        hysteresis.move(inputs.socMoved());
        // SOE += V I dt / E
        pendingSoe += inputs.energyMovedJ() * soePerJ;
        pendingS += inputs.dtS();
        pendingVariance += variancePerS * inputs.dtS() + inputs.unseenSocVariance();
        if (inputs.hasVoltage() && !told) {
            scatter(FirstGuess.fromVoltage(probe, pairA.length, inputs));
            told = true;
            started = true;
        } else if (inputs.hasVoltage() && (!started || pendingS >= WEIGH_EVERY_S)) {
            weigh();
            started = true;
        }
    }

    @Override
    public State state() {
        return State.SOE;
    }

    @Override
    public double estimate(State state) {
        return SingleState.answer(state, Numerics.clamp(mean + pendingSoe, 0, 1));
    }

    @Override
    public double sigma(State state) {
        return SingleState.answer(state, Math.sqrt(sigma * sigma + pendingVariance));
    }

    @Override
    public boolean isExtrapolating() {
        return inputs.isOutsideFit(curve.soc(mean));
    }

    @Override
    public double innovationV() {
        return innovationV;
    }

    @Override
    public double gainPerS() {
        return gainPerS;
    }

    @Override
    public double corrections() {
        return corrections;
    }

    /** Evenly over two sigmas each way, so that no start that could be right is left without a particle. */
    private void scatter(FirstGuess guess) {
        double low = Math.max(0, guess.soc() - 2 * guess.sigma());
        double high = Math.min(1, guess.soc() + 2 * guess.sigma());
        for (int i = 0; i < particles.length; i++) {
            particles[i] = curve.soe(low + (high - low) * i / (particles.length - 1));
            weights[i] = 1.0 / particles.length;
        }
        mean = curve.soe(guess.soc());
        sigma = guess.sigma();
        pendingSoe = 0;
    }

    private void weigh() {
        double predicted = mean + pendingSoe;
        innovationV = missV(predicted);
        double sharing = started ? Math.max(1, errorLastsS / pendingS) : 1;
        double variance =
                sharing * (probe.errorVariance() + Numerics.square(probe.hysteresisV()) * hysteresis.variance())
                        + inputs.voltageNoiseVariance();
        gainPerS = started ? sigma * sigma * probe.bySoc() / (variance * pendingS) : 0;
        double reach = UNIFORM_SIGMAS * Math.sqrt(pendingVariance);
        double total = 0;
        for (int i = 0; i < particles.length; i++) {
            particles[i] = Numerics.clamp(particles[i] + pendingSoe + reach * (2 * random.nextDouble() - 1), 0, 1);
            // Student's t with seven degrees of freedom, so that one wild voltage cannot wipe out every weight.
            weights[i] /= Numerics.square(Numerics.square(1 + Numerics.square(missV(particles[i])) / (7 * variance)));
            total += weights[i];
        }
        double squares = 0;
        double concentration = 0;
        mean = 0;
        for (int i = 0; i < particles.length; i++) {
            weights[i] /= total;
            mean += weights[i] * particles[i];
            squares += weights[i] * particles[i] * particles[i];
            concentration += weights[i] * weights[i];
        }
        sigma = Math.sqrt(Math.max(1e-8, squares - mean * mean));
        corrections += mean - predicted;
        pendingS = 0;
        pendingSoe = 0;
        pendingVariance = 0;
        if (1 / concentration < particles.length / 2.0) {
            resample();
        }
    }

    private double missV(double soe) {
        return inputs.voltageV()
                - probe.voltage(curve.soc(soe), inputs.temperatureC(), inputs.currentA(), pairA, hysteresis.mean());
    }

    /** Systematic resampling, with a little jitter so that copies come apart. */
    private void resample() {
        double position = random.nextDouble() / particles.length;
        double covered = weights[0];
        for (int i = 0, source = 0; i < particles.length; i++, position += 1.0 / particles.length) {
            while (covered < position && source < particles.length - 1) {
                covered += weights[++source];
            }
            spare[i] = particles[source] + RESAMPLING_JITTER * sigma * UNIFORM_SIGMAS * (2 * random.nextDouble() - 1);
        }
        double[] old = particles;
        particles = spare;
        spare = old;
        Arrays.fill(weights, 1.0 / particles.length);
    }
}
