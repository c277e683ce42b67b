package cellrig.estimators;

import cellrig.estimators.internal.coulomb.CoulombCounter;
import cellrig.estimators.internal.hypotheses.HypothesisBank;
import cellrig.estimators.internal.kalman.EkfFamily;
import cellrig.estimators.internal.learned.LearnedMethod;
import cellrig.estimators.internal.learned.NetworkEkf;
import cellrig.estimators.internal.particle.ParticleFilter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A kind of estimator, by the name that users give it. */
public record Method(String name, String description, List<Setting> settings, Function<Setup, Estimator> factory) {
    private static final List<Method> BUILT_IN = List.of(
            new Method(
                    "mh-ekf",
                    "SOC and SOE from several hypotheses, with sensor and model errors as states",
                    HypothesisBank.SETTINGS,
                    HypothesisBank::new),
            new Method(
                    "coulomb",
                    "Counts charge and energy from its starting value",
                    CoulombCounter.SETTINGS,
                    CoulombCounter::new),
            new Method(
                    "ekf",
                    "Extended Kalman filter on two RC pairs, or one",
                    EkfFamily.PLAIN_SETTINGS,
                    EkfFamily::extended),
            new Method("ekf-1rc", "The same on one pair", EkfFamily.SETTINGS, EkfFamily::onePair),
            new Method("ukf", "Unscented Kalman filter", EkfFamily.PLAIN_SETTINGS, EkfFamily::unscented),
            new Method(
                    "ffrls-ekf",
                    "EKF on a circuit identified by RLS with fixed forgetting",
                    EkfFamily.RLS_SETTINGS,
                    EkfFamily::rls),
            new Method(
                    "affrls-ekf",
                    "The same with adaptive forgetting",
                    EkfFamily.ADAPTIVE_RLS_SETTINGS,
                    EkfFamily::adaptiveRls),
            new Method(
                    "dekf",
                    "Dual EKF: one for the state, one for the circuit",
                    EkfFamily.DUAL_SETTINGS,
                    EkfFamily::dual),
            learned("bpnn-dekf", "dekf, with a network that predicts its error"),
            learned("pso-bpnn-dekf", "The same, with starting weights from a particle swarm"),
            learned("bp-ekf", "ekf-1rc, with a network that predicts its error"),
            learned("bbobp-ekf", "The same, with starting weights from biogeography with arc migration"),
            learned("bbobp-ekf-linear", "The same, with linear migration"),
            new Method(
                    "bpnn-ekf",
                    "One-state EKF whose voltage model is a network; also for packs",
                    NetworkEkf.SETTINGS,
                    NetworkEkf::new),
            new Method("pf", "Particle filter for SOE", ParticleFilter.SETTINGS, ParticleFilter::new),
            learned("lssvm-pf", "pf, with a least-squares SVM that predicts its error"),
            learned("bp-pf", "pf, with a network that predicts its error"),
            learned("lssvm", "SOE straight from a least-squares SVM"),
            learned("bp", "SOE straight from a network"));

    public static List<Method> builtIn() {
        return BUILT_IN;
    }

    /** The one that {@code default} names. */
    public static Method usual() {
        return BUILT_IN.get(0);
    }

    public static Optional<Method> named(String name) {
        return BUILT_IN.stream()
                .filter(method -> method.name.equalsIgnoreCase(name))
                .findFirst();
    }

    /**
     * A new estimator for one run.
     *
     * @throws UnfitCellException if the cell lacks a model that this method needs
     */
    public Estimator start(Setup setup) {
        return factory.apply(setup);
    }

    private static Method learned(String name, String description) {
        return new Method(name, description, List.of(), setup -> LearnedMethod.start(name, setup));
    }
}
