package cellrig.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A kind of estimator, by the name that users give it. */
public record Method(String name, String description, List<Setting> settings, Function<Setup, Estimator> factory) {
    private static final List<Setting> RLS = with(Ekf.SETTINGS, RlsIdentification.FORGETTING, RlsIdentification.PERIOD);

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
                    with(Ekf.SETTINGS, Ekf.PAIRS),
                    setup -> Ekf.plain(setup, false)),
            new Method("ekf-1rc", "The same on one pair", Ekf.SETTINGS, Recipe.Base.THEVENIN_EKF::start),
            new Method(
                    "ukf", "Unscented Kalman filter", with(Ekf.SETTINGS, Ekf.PAIRS), setup -> Ekf.plain(setup, true)),
            new Method(
                    "ffrls-ekf",
                    "EKF on a circuit identified by RLS with fixed forgetting",
                    RLS,
                    setup -> Ekf.adapting(setup, same -> new RlsIdentification(same, false))),
            new Method(
                    "affrls-ekf",
                    "The same with adaptive forgetting",
                    with(RLS, RlsIdentification.SENSITIVITY, RlsIdentification.ALLOWED_ERROR),
                    setup -> Ekf.adapting(setup, same -> new RlsIdentification(same, true))),
            new Method(
                    "dekf",
                    "Dual EKF: one for the state, one for the circuit",
                    with(Ekf.SETTINGS, ParameterFilter.SIGMA, ParameterFilter.LASTS),
                    Recipe.Base.DEKF::start),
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
        return new Method(
                name, description, List.of(), setup -> Recipe.named(name).start(setup));
    }

    private static List<Setting> with(List<Setting> settings, Setting... more) {
        return Stream.concat(settings.stream(), Arrays.stream(more)).toList();
    }
}
