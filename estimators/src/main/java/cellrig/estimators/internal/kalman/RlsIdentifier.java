package cellrig.estimators.internal.kalman;

import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.internal.Setups;
import cellrig.estimators.model.Numerics;
import java.util.List;

/**
 * Identifies the circuit by recursive least squares with forgetting, as Chen et al. (2024) do, on
 * E(k) = k1 E(k-1) + k2 E(k-2) + k3 I(k) + k4 I(k-1) + k5 I(k-2). E is the overpotential.
 */
final class RlsIdentifier extends CircuitIdentifier {
    /** Per second; for the adaptive form, the least that it falls to. */
    static final Setting FORGETTING = new Setting("forgetting", 0.98, 0.5, 1);
    /** The regression needs even steps, so samples are averaged over at least this many seconds. */
    static final Setting PERIOD = new Setting("period", 1, 0.01, 600);

    static final Setting SENSITIVITY = new Setting("sensitivity", 0.9, 0, 1);
    /** The error, in volts, up to which nothing is forgotten. */
    static final Setting ALLOWED_ERROR = new Setting("allowed_error", 0.005, 1e-9, 1);

    private static final int TERMS = 5;
    private static final double START_VARIANCE = 1e6;
    /** A result this far from the tables comes from a period that told too little, and is passed over. */
    private static final double MOST_DEPARTURE = 3;

    private static final double LONGEST_TAU_S = 5000;

    private final Kalman regression = new Kalman(TERMS);
    private final double[] ohm = new double[3];
    private final double forgetting;
    private final double periodS;
    private final double sensitivity;
    private final double allowedErrorV;
    private final double capacityAh;
    private final boolean adaptive;
    private double blockS;
    private double blockVs;
    private double blockAs;
    private double usualBlockS;
    private int evenBlocks;

    RlsIdentifier(Setup setup, boolean adaptive) {
        super(Setups.circuit(setup));
        this.adaptive = adaptive;
        forgetting = Setups.setting(setup, FORGETTING);
        periodS = Setups.setting(setup, PERIOD);
        sensitivity = Setups.setting(setup, SENSITIVITY);
        allowedErrorV = Setups.setting(setup, ALLOWED_ERROR);
        capacityAh = setup.cell().capacityAh();
        for (int i = 0; i < TERMS; i++) {
            regression.addCovariance(i, i, START_VARIANCE);
        }
    }

    @Override
    List<String> names() {
        return NAMES;
    }

    @Override
    void learn(Step step, Kalman3 filter) {
        blockS += step.dtS;
        blockVs += step.overpotentialV * step.dtS;
        blockAs += step.throughA[0] * step.dtS;
        if (blockS < 0.95 * periodS) {
            return;
        }
        double overpotentialV = blockVs / blockS;
        double[] regressor = regression.sensitivity;
        regressor[4] = regressor[3];
        regressor[3] = regressor[2];
        // As a C-rate, so that the five terms are of one size for any cell.
        regressor[2] = blockAs / blockS / capacityAh;
        evenBlocks = Math.abs(blockS - usualBlockS) < 0.2 * blockS ? evenBlocks + 1 : 0;
        usualBlockS = blockS;
        if (evenBlocks >= 2) {
            regress(overpotentialV);
            adopt(step);
        }
        regressor[1] = regressor[0];
        regressor[0] = overpotentialV;
        blockS = 0;
        blockVs = 0;
        blockAs = 0;
    }

    private void regress(double overpotentialV) {
        double errorV = overpotentialV;
        double largestVariance = 0;
        for (int i = 0; i < TERMS; i++) {
            errorV -= regression.sensitivity[i] * regression.state[i];
            largestVariance = Math.max(largestVariance, regression.variance(i));
        }
        // λ = λmin + (1 - λmin) μ^round((e / eset)²)
        double perSecond = adaptive
                ? forgetting + (1 - forgetting) * power(sensitivity, Math.rint(Numerics.square(errorV / allowedErrorV)))
                : forgetting;
        // Forgetting through a rest, which teaches nothing, would wind P up without bound.
        double lambda = largestVariance > START_VARIANCE ? 1 : power(perSecond, Math.min(blockS, 30));
        // K = P φ / (φᵀ P φ + λ);  P = (I - K φᵀ) P / λ
        regression.correct(errorV, regression.predictedVariance() + lambda);
        for (int i = 0; i < TERMS; i++) {
            regression.scale(i, 1 / Math.sqrt(lambda));
        }
    }

    /** Undoes the bilinear transform of G(s) = R0 + R1 / (1 + τ1 s) + R2 / (1 + τ2 s). */
    private void adopt(Step step) {
        double[] k = regression.state;
        double steady = 1 - k[0] - k[1];
        double product = blockS * blockS * (1 + k[0] - k[1]) / (4 * steady);
        double sum = blockS * (1 + k[1]) / steady;
        double apart = Math.sqrt(sum * sum - 4 * product);
        double fastS = (sum - apart) / 2;
        double slowS = (sum + apart) / 2;
        double totalOhm = (k[2] + k[3] + k[4]) / steady / capacityAh;
        ohm[0] = (k[2] - k[3] + k[4]) / (1 + k[0] - k[1]) / capacityAh;
        ohm[1] = (fastS * (totalOhm - ohm[0]) + ohm[0] * sum - blockS * (k[2] - k[4]) / steady / capacityAh)
                / (fastS - slowS);
        ohm[2] = totalOhm - ohm[0] - ohm[1];
        double departure = totalOhm / (step.tableOhm[0] + step.tableOhm[1] + step.tableOhm[2]);
        if (fastS > 0
                && slowS < LONGEST_TAU_S
                && ohm[0] > 0
                && ohm[1] > 0
                && ohm[2] > 0
                && departure < MOST_DEPARTURE
                && departure > 1 / MOST_DEPARTURE) {
            tauS[0] = fastS;
            tauS[1] = slowS;
            for (int resistor = 0; resistor < 3; resistor++) {
                resistanceFactor[resistor] = ohm[resistor] / Math.max(step.tableOhm[resistor], 1e-9);
            }
        }
    }

    private static double power(double base, double exponent) {
        return exponent == 0 ? 1 : base == 0 ? 0 : Numerics.decay(-exponent * Numerics.log(base));
    }
}
