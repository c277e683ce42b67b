package cellrig.estimators.internal.hypotheses;

/**
 * The voltmeter is taken to be good, so that the first reading can count. This notices when the first few show
 * otherwise. A cold cell's voltage can jump as far by itself, but not to and fro.
 */
final class NoisyVoltmeterDetector {
    private static final int READINGS = 40;
    private static final double JUMP_V = 0.07;
    private static final int TELLING_TURNS = 3;

    /** A step of current explains a step of voltage up to this much per C-rate. */
    private static final double MOST_V_PER_C_RATE = 0.5;

    private int readings;
    private int turns;
    private double lastV = Double.NaN;
    private double lastC;
    private double lastStepC;
    private double lastJumpV;

    /** True once, when it has become plain. */
    boolean isFoundOutBy(double voltageV, double cRate) {
        if (isNoisy() || readings >= READINGS) {
            return false;
        }
        readings++;
        double stepC = Math.abs(cRate - lastC);
        // The voltage may be a sample behind the current.
        double jumpV = Math.abs(voltageV - lastV) > JUMP_V + MOST_V_PER_C_RATE * Math.max(stepC, lastStepC)
                ? voltageV - lastV
                : 0;
        turns += jumpV * lastJumpV < 0 ? 1 : 0;
        lastJumpV = jumpV == 0 ? lastJumpV : jumpV;
        lastV = voltageV;
        lastC = cRate;
        lastStepC = stepC;
        return isNoisy();
    }

    boolean isNoisy() {
        return turns >= TELLING_TURNS;
    }
}
