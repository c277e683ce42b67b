package cellrig.estimators.internal.hypotheses;

import java.util.List;

/**
 * A kind of cell that the estimator may have before it. Most cells are the one that was fitted, and one wide prior for
 * all kinds would let the model's errors pass for a wrong capacity.
 *
 * @param chance of this kind, before anything is seen
 * @param gain the share by which an ampere-hour moves the state of charge further than the model's capacity says
 * @param resistance the share by which the resistances are above the model's
 * @param slowShare the further error of the slow pairs' voltage, one sigma
 * @param lagShare the error of the surface's lag, one sigma
 * @param biasFactor how much further its OCV may be from the model's
 */
record CellPrior(
        double chance,
        double gain,
        double gainSigma,
        double resistance,
        double resistanceSigma,
        double correlation,
        double slowShare,
        double lagShare,
        double biasFactor) {
    private static final double FITTED_GAIN = 0.01;
    private static final double SISTER_CHANCE = 0.097;
    private static final double SISTER_GAIN = 0.057;
    private static final double FADED_CHANCE = 0.024;
    private static final double FADED_R = 0.17;
    private static final double WORN_CHANCE = 0.17;
    private static final double WORN_GAIN = 0.2;
    private static final double WORN_GAIN_SIGMA = 0.17;
    private static final double WORN_R = 0.5;
    private static final double WORN_R_SIGMA = 0.45;
    private static final double CORR = 0.59;
    private static final double FITTED_R = 0.03;
    private static final double SLOW = 0.06;
    private static final double WORN_SLOW = 0.24;
    private static final double FADED_SLOW = 0.23;
    private static final double FADED_LAG = 0.7;
    private static final double FADED_BIAS = 2.3;
    private static final double WORN_BIAS = 1.1;
    private static final double LAG = 0.16;
    private static final double WORN_LAG = 0.43;

    /** Their resistance is about the model's, so they look alike until some charge has moved. */
    static List<CellPrior> sound() {
        return List.of(
                new CellPrior(0.5, 0, FITTED_GAIN, 0, FITTED_R, 0, SLOW, LAG, 1),
                new CellPrior(SISTER_CHANCE, 0, SISTER_GAIN, 0, FITTED_R, 0, SLOW, LAG, 1),
                new CellPrior(FADED_CHANCE, WORN_GAIN, 0.15, 0, FADED_R, 0, FADED_SLOW, FADED_LAG, FADED_BIAS));
    }

    static CellPrior worn() {
        return new CellPrior(
                WORN_CHANCE, WORN_GAIN, WORN_GAIN_SIGMA, WORN_R, WORN_R_SIGMA, CORR, WORN_SLOW, WORN_LAG, WORN_BIAS);
    }

    CellPrior scaled(double onGain, double onResistance) {
        return new CellPrior(
                chance,
                onGain * gain,
                onGain * gainSigma,
                onResistance * resistance,
                onResistance * resistanceSigma,
                correlation,
                slowShare,
                lagShare,
                biasFactor);
    }
}
