package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.internal.InitialEstimate;
import cellrig.estimators.internal.NoiseEstimate;
import cellrig.estimators.internal.Setups;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import java.util.List;
import java.util.stream.Stream;

/**
 * cellrig's own estimator: a weighted bank of {@link Hypothesis} filters on the detailed circuit. One filter cannot
 * start on a flat OCV, or tell a low charge from a polarised cell, because the answer there is not one bell. So many
 * start, and those that explain the voltage badly die out.
 */
public final class HypothesisBank implements Estimator {
    private static final Setting TOLD_SIGMA = new Setting("initial_sigma", 0.01, 1e-4, 1);
    /** The chance that what it is told is wrong altogether. */
    private static final Setting TOLD_WRONG = new Setting("initial_doubt", 0.5, 1e-9, 1);

    private static final Setting OFFSET_SIGMA = new Setting("offset_sigma", 0.02, 0, 1);
    private static final Setting CAPACITY_SIGMA = new Setting("capacity_sigma", 0.03, 0, 1);
    private static final Setting RESISTANCE_SIGMA = new Setting("resistance_sigma", 0.06, 0, 1);
    private static final Setting BIAS_FACTOR = new Setting("bias_factor", 0.6, 0, 100);
    private static final Setting BIAS_SPAN = new Setting("bias_span", 0.2, 1e-3, 100);
    private static final Setting BIAS_LASTS = new Setting("bias_lasts", 20_000, 1, 1e9);
    private static final Setting PAIR_SHARE = new Setting("pair_share", 0.05, 0, 10);
    private static final Setting SOC_NOISE = new Setting("soc_noise", 1e-5, 0, 0.1);
    private static final Setting ERROR_LASTS = new Setting("error_lasts", 1500, 1e-3, 1e5);
    private static final Setting ERROR_SPAN = new Setting("error_span", 0.009, 1e-6, 1);
    private static final Setting TRUST = new Setting("trust", 0.8, 0, 1);
    private static final Setting CURVE_STRETCH = new Setting("curve_stretch", 0.015, 0, 1);
    private static final Setting LEAST_ERROR = new Setting("least_error", 0.003, 0, 1);
    private static final Setting SLOPE_SPAN = new Setting("slope_span", 0.04, 0.001, 0.5);
    public static final List<Setting> SETTINGS = List.of(
            TOLD_SIGMA,
            TOLD_WRONG,
            OFFSET_SIGMA,
            CAPACITY_SIGMA,
            RESISTANCE_SIGMA,
            BIAS_FACTOR,
            BIAS_SPAN,
            BIAS_LASTS,
            SLOPE_SPAN,
            CURVE_STRETCH,
            LEAST_ERROR,
            PAIR_SHARE,
            SOC_NOISE,
            ERROR_LASTS,
            ERROR_SPAN,
            TRUST);

    private static final List<String> PARAMETERS =
            List.of("Current Offset / A", "Capacity / Ah", "Resistance Factor / 1");
    private static final int GRID = 25;
    private static final double FULL_SIGMA = 0.005;
    private static final double CORRECT_EVERY_S = 0.95;
    private static final double UNTRIED_NOISE_V = 0.15;
    private static final double DEAD_LOG_WEIGHT = -12;
    private static final double LOST_SIGMAS = 6;
    private static final double LOST_FOR_S = 300;

    /** What the cell may have done before it was first seen, and how likely that is. */
    private record PriorLoad(double cRate, boolean rested, double weight) {
        /** Most charges go on until the cell is full. */
        double weightAt(double soc) {
            return weight * (endsFull(soc) ? 10 : cRate > 0 && rested ? 0.15 : 1);
        }

        boolean endsFull(double soc) {
            return cRate > 0 && rested && soc > 0.99;
        }
    }

    private static final List<PriorLoad> PRIOR_LOADS = List.of(
            new PriorLoad(-1, true, 0.3),
            new PriorLoad(1, true, 0.2),
            new PriorLoad(-0.1, false, 0.15),
            new PriorLoad(-0.35, false, 0.15),
            new PriorLoad(-0.9, false, 0.1),
            new PriorLoad(0.4, false, 0.02));

    private final Setup setup;
    private final ConditionedSample sample;
    private final Circuit circuit;
    private final CircuitProbe probe;
    private final SoeTracker energy;
    private final CorrectionWindow window;
    private final RestDetector rests = new RestDetector();
    private final NoiseEstimate noise = new NoiseEstimate(UNTRIED_NOISE_V);
    private final SensorMixture mixture;
    private final double[] decay;
    private final double[] weights;
    private final Hypothesis[] bank;
    private int alive;
    private boolean started;
    private double lostS;

    private double jumpSquares;

    private double soc;
    /** What it answers until the hypotheses have been weighed: what it was told, or what the first voltage says. */
    private double provisionalSoc;

    private double socVariance;
    private double resistance;

    public HypothesisBank(Setup setup) {
        this.setup = setup;
        sample = new ConditionedSample(setup.cell());
        circuit = Setups.bestCircuit(setup);
        probe = new CircuitProbe(setup.cell(), circuit);
        energy = new SoeTracker(setup.cell());
        decay = new double[circuit.pairs().size()];
        window = new CorrectionWindow(
                decay.length,
                setup.cell().capacityAh(),
                Setups.setting(setup, ERROR_LASTS),
                Setups.setting(setup, ERROR_SPAN));
        Hypothesis.Priors priors = new Hypothesis.Priors(
                Setups.setting(setup, OFFSET_SIGMA),
                Setups.setting(setup, CAPACITY_SIGMA),
                Setups.setting(setup, RESISTANCE_SIGMA),
                Setups.setting(setup, BIAS_FACTOR),
                Setups.setting(setup, BIAS_SPAN),
                Setups.setting(setup, BIAS_LASTS),
                Setups.setting(setup, SLOPE_SPAN),
                Setups.setting(setup, CURVE_STRETCH),
                Setups.setting(setup, LEAST_ERROR),
                Setups.setting(setup, PAIR_SHARE),
                Setups.setting(setup, SOC_NOISE),
                Setups.setting(setup, TRUST));
        bank = Stream.generate(() -> new Hypothesis(setup.cell(), circuit, priors))
                .limit(PRIOR_LOADS.size() * (GRID + 2L))
                .toArray(Hypothesis[]::new);
        weights = new double[bank.length];
        mixture = new SensorMixture(priors);
        restart(setup.initialSoc().orElse(Double.NaN));
        summarise();
        provisionalSoc = setup.initialSoc().orElse(soc);
    }

    @Override
    public void update(Measurement measurement) {
        sample.accept(measurement);
        for (int j = 0; j < decay.length; j++) {
            decay[j] = Numerics.decay(sample.dtS() / circuit.pairs().get(j).tauS());
        }
        rests.add(sample.currentA() / setup.cell().capacityAh(), sample.dtS());
        double socMoved = (1 + mixture.mean(Hypothesis.GAIN))
                * (sample.socMoved() - mixture.mean(Hypothesis.OFFSET) * sample.flowS() / 3600);
        boolean compares = sample.hasVoltage() && (!started || sample.dtS() > 0);
        provisionalSoc = compares && !started && setup.initialSoc().isEmpty()
                ? InitialEstimate.fromVoltage(probe, decay.length, sample).soc()
                : Numerics.clamp(provisionalSoc + socMoved, 0, 1);
        window.add(sample, decay, compares);
        boolean due = window.seconds() >= CORRECT_EVERY_S || (compares && !started);
        jumpSquares = 0;
        for (int i = 0; i < alive; i++) {
            step(bank[i], weights[i], compares, due);
        }
        if (compares && started) {
            // A jump from one sample to the next that the hypotheses do not explain is the sensor's noise.
            noise.add(jumpSquares);
        }
        if (due) {
            started |= compares;
            reweigh();
            window.clear();
            summarise();
        } else {
            soc = Numerics.clamp(soc + socMoved, 0, 1);
        }
        energy.add(sample, soc, socMoved);
    }

    @Override
    public List<State> states() {
        return List.of(State.SOC, State.SOE);
    }

    @Override
    public double estimate(State state) {
        double answer = window.hasCountedInFull() ? soc : provisionalSoc;
        return switch (state) {
            case SOC -> answer;
            case SOE -> energy.soe(answer);
            default -> Double.NaN;
        };
    }

    @Override
    public double sigma(State state) {
        double sigma = Math.sqrt(socVariance + window.unseenSocVariance());
        return switch (state) {
            case SOC -> sigma;
            case SOE -> energy.sigma(soc, sigma);
            default -> Double.NaN;
        };
    }

    @Override
    public boolean isExtrapolating() {
        return sample.isOutsideFit(soc);
    }

    @Override
    public List<String> parameterNames() {
        return PARAMETERS;
    }

    @Override
    public double parameter(int index) {
        return switch (index) {
            case 0 -> mixture.mean(Hypothesis.OFFSET) * setup.cell().capacityAh();
            case 1 -> setup.cell().capacityAh() / (1 + mixture.mean(Hypothesis.GAIN));
            default -> 1 + resistance;
        };
    }

    private void step(Hypothesis hypothesis, double weight, boolean compares, boolean due) {
        hypothesis.move(sample, decay);
        if (compares && !started) {
            hypothesis.allowForOnset(sample);
        }
        if (compares) {
            double jumpV = hypothesis.compare(sample, probe);
            jumpSquares += weight * jumpV * jumpV;
        }
        if (due) {
            hypothesis.predictCovariance(window);
        }
        if (due && compares) {
            hypothesis.correct(window, probe, noise);
        } else if (due) {
            hypothesis.dropComparisons();
        }
    }

    /** Every prior load at every state of charge, and at the one that it was told, unless that is NaN. */
    private void restart(double told) {
        double doubt = Double.isNaN(told) ? 1 : Setups.setting(setup, TOLD_WRONG);
        alive = 0;
        for (int p = 0; p < PRIOR_LOADS.size(); p++) {
            PriorLoad load = PRIOR_LOADS.get(p);
            for (int i = 0; i <= GRID; i++) {
                double start = (double) i / GRID;
                bank[alive++].start(
                        start,
                        load.endsFull(start) ? FULL_SIGMA : 0.5 / GRID,
                        load.cRate(),
                        load.rested(),
                        load.weightAt(start) * doubt / (GRID + 1));
            }
            if (doubt < 1) {
                bank[alive++].start(
                        told,
                        Setups.setting(setup, TOLD_SIGMA),
                        load.cRate(),
                        load.rested(),
                        load.weightAt(told) * (1 - doubt));
            }
        }
        lostS = 0;
        normalise();
    }

    private void reweigh() {
        Hypothesis best = normalise();
        lostS = best.biasSigmas() > LOST_SIGMAS ? lostS + window.seconds() : 0;
        if (sample.wasGap()) {
            provisionalSoc = soc;
            window.restartAfterGap();
        }
        if (lostS > LOST_FOR_S || sample.wasGap()) {
            restart(soc);
            return;
        }
        for (int i = alive - 1; i >= 0; i--) {
            Hypothesis one = bank[i];
            boolean duplicate = !one.equals(best) && one.resembles(best);
            if (duplicate) {
                best.addLogWeight(Numerics.log(1 + Numerics.exp(one.logWeight() - best.logWeight())));
            }
            if (duplicate || one.logWeight() < DEAD_LOG_WEIGHT) {
                bank[i] = bank[--alive];
                bank[alive] = one;
            }
        }
        normalise();
    }

    /** Makes the heaviest log weight zero and the weights add up to one. Gives the heaviest. */
    private Hypothesis normalise() {
        Hypothesis best = bank[0];
        for (int i = 1; i < alive; i++) {
            best = bank[i].logWeight() > best.logWeight() ? bank[i] : best;
        }
        double top = best.logWeight();
        double total = 0;
        for (int i = 0; i < alive; i++) {
            bank[i].addLogWeight(-top);
            weights[i] = Numerics.exp(bank[i].logWeight());
            total += weights[i];
        }
        for (int i = 0; i < alive; i++) {
            weights[i] /= total;
        }
        return best;
    }

    private void summarise() {
        mixture.clear();
        resistance = 0;
        for (int i = 0; i < alive; i++) {
            mixture.add(bank[i].filter(), weights[i], rests.levelC());
            resistance += weights[i] * bank[i].resistance();
        }
        soc = Numerics.clamp(mixture.mean(Hypothesis.SOC), 0, 1);
        socVariance = mixture.socVariance();
    }
}
