package cellrig.estimators.internal.kalman;

import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.internal.Setups;
import cellrig.estimators.model.Numerics;
import java.util.List;
import org.ejml.data.DMatrix3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * The second filter of a dual EKF. Its state is the logarithm of the factor by which each of R0, R1, C1, R2 and C2
 * departs from its table, which keeps them positive.
 */
final class ParameterFilter extends CircuitIdentifier {
    /** How far each parameter is thought to stray from its table, as a share. */
    static final Setting SIGMA = new Setting("parameter_sigma", 0.08, 0, 2);
    /** For how many seconds such a departure lasts. */
    static final Setting LASTS = new Setting("parameter_lasts", 600, 1, 1e9);

    private static final int COUNT = 5;
    private static final double LARGEST_LOG = 1.5;

    private final Kalman filter = new Kalman(COUNT);
    /** dx/dθ, by state and parameter. The pairs' parameters reach the voltage mostly through it. */
    private final double[][] stateByParameter = new double[3][COUNT];

    private final double[] tableTauS;
    private final double variance;
    private final double lastsS;

    ParameterFilter(Setup setup) {
        super(Setups.circuit(setup));
        tableTauS = tauS.clone();
        variance = Numerics.square(Setups.setting(setup, SIGMA));
        lastsS = Setups.setting(setup, LASTS);
        for (int i = 0; i < COUNT; i++) {
            filter.addCovariance(i, i, variance);
        }
    }

    @Override
    List<String> names() {
        return NAMES;
    }

    @Override
    void onPairMoved(int pair, double gapA, double decay, double dtS) {
        // dx/dθ = ∂f/∂θ + F dx/dθ, where τ = R C makes ∂f/∂ln R and ∂f/∂ln C the same
        double[] row = stateByParameter[1 + pair];
        for (int i = 0; i < COUNT; i++) {
            row[i] = Numerics.relax(row[i], 0, decay)
                    + (i > 0 && (i - 1) / 2 == pair ? gapA * decay * dtS / tauS[pair] : 0);
        }
    }

    @Override
    void learn(Step step, Kalman3 states) {
        double decay = Numerics.decay(step.dtS / lastsS);
        for (int i = 0; i < COUNT; i++) {
            filter.state[i] *= decay;
            filter.scale(i, decay);
            filter.addCovariance(i, i, variance * (1 - decay * decay));
            double total = totalDerivative(i, step, states.sensitivity);
            filter.sensitivity[i] = total;
            // The state filter has just moved by K times an innovation that depends on θ.
            stateByParameter[0][i] -= states.gain.a1 * total;
            stateByParameter[1][i] -= states.gain.a2 * total;
            stateByParameter[2][i] -= states.gain.a3 * total;
        }
        // The innovation also holds the state filter's own doubt: S = r / (1 - H K).
        double stateVariance =
                step.noiseVariance / Math.max(1e-9, 1 - CommonOps_DDF3.dot(states.sensitivity, states.gain));
        filter.correct(step.innovationV, filter.predictedVariance() + stateVariance);
        for (int i = 0; i < COUNT; i++) {
            filter.state[i] = Numerics.clamp(filter.state[i], -LARGEST_LOG, LARGEST_LOG);
        }
        double[] logs = filter.state;
        resistanceFactor[0] = Numerics.exp(logs[0]);
        for (int pair = 0; pair < 2; pair++) {
            resistanceFactor[1 + pair] = Numerics.exp(logs[1 + 2 * pair]);
            tauS[pair] = tableTauS[pair] * Numerics.exp(logs[1 + 2 * pair] + logs[2 + 2 * pair]);
        }
    }

    /** dV/dθ = ∂g/∂θ + H dx/dθ. */
    double totalDerivative(int parameter, Step step, DMatrix3 byState) {
        int resistor = (parameter + 1) / 2;
        double direct = parameter == 0 || parameter % 2 == 1
                ? resistanceFactor[resistor] * step.tableOhm[resistor] * step.throughA[resistor]
                : 0;
        return direct
                + byState.a1 * stateByParameter[0][parameter]
                + byState.a2 * stateByParameter[1][parameter]
                + byState.a3 * stateByParameter[2][parameter];
    }
}
