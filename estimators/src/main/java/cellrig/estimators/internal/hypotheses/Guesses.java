package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.model.Numerics;

/** Makes new hypotheses: at a start, once the first seconds have thinned those out, and when all have gone astray. */
final class Guesses {
    private static final int GRID = 25;

    /** The grid, a full cell, and what it was told; for four pasts and two kinds of cell. */
    static final int AT_START = (GRID + 3) * 4 * 2;

    /** How many one can become, by kind of cell and of ammeter. */
    static final int MOST_KINDS = 6;

    private static final double OFFSET_CHANCE = 0.37;

    // What the cell was doing before its first sample.
    private static final double WORKING_C = 0.5;
    private static final double WORKING_CHANCE = 0.7;
    private static final double WORKING_THOUGH_IDLE = 0.46;
    private static final double CHARGING_UNSEEN = 0.004;
    private static final double RESTED_EMPTIER = 0.29;
    private static final double RESTED_FULLER = 0.19;

    /** Most charges go on until the cell is full. This is what an end counts for, beside 1 for a point of the grid. */
    private static final double ENDS_FULL = 9;

    private static final double ENDS_SHORT = 0.18;
    private static final double IDLE_C = 0.05;

    /** The chance that all hypotheses are wrong, before the voltage is heard. */
    private static final double LOST_CHANCE = 3e-4;

    private final Priors priors;
    private final VoltageModel model;
    private final Mixture mixture;
    private final Hypothesis template;
    private final double capacityAh;

    Guesses(Priors priors, VoltageModel model, Mixture mixture, Hypothesis template, double capacityAh) {
        this.priors = priors;
        this.model = model;
        this.mixture = mixture;
        this.template = template;
        this.capacityAh = capacityAh;
    }

    /** {@code toldSoc} may be NaN. What has been learned of the cell and the ammeter, if anything, is kept. */
    void start(double toldSoc, ConditionedSample sample, double noiseV) {
        boolean hasLearned = mixture.size() > 0;
        template.copy(mixture.get(0), 1);
        template.addLogWeight(-template.logWeight());
        mixture.clear();
        if (!hasLearned) {
            template.believe(priors.sound().get(0));
            template.believeOffset(false);
        }
        addPasts(1 - priors.worn().chance(), toldSoc, sample, noiseV);
        template.believe(priors.worn());
        addPasts(priors.worn().chance(), toldSoc, sample, noiseV);
    }

    /** Kinds of cell and ammeter look alike until some charge has moved, so they are told apart only now. */
    void addKinds() {
        for (int i = mixture.size() - 1; i >= 0; i--) {
            Hypothesis one = mixture.get(i);
            for (int kind = 1; kind < priors.sound().size() && !one.isOf(priors.worn()); kind++) {
                CellPrior cell = priors.sound().get(kind);
                mixture.add(one, cell.chance() / priors.sound().get(0).chance()).widenTo(cell);
            }
        }
        for (int i = mixture.size() - 1; i >= 0; i--) {
            mixture.add(mixture.get(i), OFFSET_CHANCE / (1 - OFFSET_CHANCE)).believeOffset(true);
        }
    }

    /** Offers every state of charge again. The old ones get no advantage from having blamed the model already. */
    void search() {
        Hypothesis best = mixture.get(0);
        double share = LOST_CHANCE / GRID * Numerics.exp(Math.min(20, best.biasCost()));
        for (int i = 0; i <= GRID; i++) {
            double soc = (double) i / GRID;
            double sigma = i == GRID ? 0.005 : 0.5 / GRID;
            mixture.add(best, share).place(soc, sigma);
            Hypothesis worn = mixture.add(best, share);
            worn.believe(priors.worn());
            worn.place(soc, sigma);
        }
    }

    private void addPasts(double chance, double toldSoc, ConditionedSample sample, double noiseV) {
        double nowC = sample.currentA() / capacityAh;
        addGrid(-1, true, chance * RESTED_EMPTIER, toldSoc, sample, noiseV);
        addGrid(1, true, chance * RESTED_FULLER, toldSoc, sample, noiseV);
        addGrid(
                -WORKING_C,
                false,
                chance * WORKING_CHANCE * (Math.abs(nowC) < IDLE_C ? WORKING_THOUGH_IDLE : 1),
                toldSoc,
                sample,
                noiseV);
        addGrid(WORKING_C, false, chance * (nowC > IDLE_C ? WORKING_CHANCE : CHARGING_UNSEEN), toldSoc, sample, noiseV);
    }

    private void addGrid(
            double pastC, boolean rested, double chance, double toldSoc, ConditionedSample sample, double noiseV) {
        double doubt = Double.isNaN(toldSoc) ? 1 : priors.toldDoubt();
        boolean charged = rested && pastC > 0;
        double nowC = sample.currentA() / capacityAh;
        for (int i = 0; i <= GRID + (doubt < 1 ? 2 : 1); i++) {
            // The grid's last point is split in two, since a curve is steepest at the very top.
            double soc = i < GRID ? (double) i / GRID : i == GRID ? 0.985 : i == GRID + 1 ? 1 : toldSoc;
            double sigma = i < GRID ? 0.5 / GRID : i == GRID ? 0.007 : i == GRID + 1 ? 0.004 : priors.toldSigma();
            double share = i < GRID ? doubt / GRID : i <= GRID + 1 ? 0.3 * doubt / GRID : 1 - doubt;
            Hypothesis one =
                    mixture.add(template, chance * share * (!charged ? 1 : soc > 0.99 ? ENDS_FULL / 0.3 : ENDS_SHORT));
            one.place(soc, sigma);
            one.assumePast(pastC, rested, nowC);
            // Whatever its resistance, a cell under discharge is below its OCV, unless it has just been charged.
            if (Math.abs(nowC) > 2 * IDLE_C && (rested || pastC * nowC > 0)) {
                one.addLogWeight(Hypothesis.logLikelihood(
                        Numerics.square(model.sigmasPastOcv(soc, one.hysteresis(), sample, noiseV)), 1));
            }
        }
    }
}
