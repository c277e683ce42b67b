package cellrig.estimators;

import cellrig.estimators.learn.Biogeography;
import cellrig.estimators.learn.KernelTrainer;
import cellrig.estimators.learn.NetworkTrainer;
import cellrig.estimators.learn.Optimiser;
import cellrig.estimators.learn.Swarm;
import cellrig.estimators.learn.Trainer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A learned estimator, as the parts that it is put together from.
 *
 * @param filter the filter whose error is learned; empty if the state of energy is learned outright
 */
record Recipe(String name, Optional<Base> filter, List<Signal> inputs, Trainer trainer) {
    private static final int SUPPORT_VECTORS = 200;
    private static final List<Signal> CHEN = List.of(
            Signal.MEAN_CURRENT, Signal.TEMPERATURE, Signal.ESTIMATE, Signal.INNOVATION, Signal.CORRECTION_RATE);
    private static final List<Signal> LIU = List.of(Signal.TEMPERATURE, Signal.GAIN, Signal.CORRECTION_RATE);
    private static final List<Signal> HAO =
            List.of(Signal.MEAN_CURRENT, Signal.MEAN_VOLTAGE, Signal.TEMPERATURE, Signal.ESTIMATE, Signal.INNOVATION);
    private static final List<Signal> DIRECT =
            List.of(Signal.CURRENT, Signal.VOLTAGE, Signal.TEMPERATURE, Signal.MEAN_CURRENT);

    static final List<Recipe> ALL = List.of(
            network("bpnn-dekf", Base.DEKF, CHEN, 13, null),
            network("pso-bpnn-dekf", Base.DEKF, CHEN, 13, Swarm.PSO),
            network("bp-ekf", Base.THEVENIN_EKF, LIU, 7, null),
            network("bbobp-ekf", Base.THEVENIN_EKF, LIU, 7, Biogeography.ARC),
            network("bbobp-ekf-linear", Base.THEVENIN_EKF, LIU, 7, Biogeography.LINEAR),
            new Recipe("lssvm-pf", Optional.of(Base.PF), HAO, new KernelTrainer(SUPPORT_VECTORS)),
            network("bp-pf", Base.PF, HAO, 10, null),
            new Recipe("lssvm", Optional.empty(), DIRECT, new KernelTrainer(SUPPORT_VECTORS)),
            network("bp", null, DIRECT, 10, null));

    /** The filters that have correctors. They keep their usual settings, which the correctors were trained on. */
    enum Base {
        DEKF,
        THEVENIN_EKF,
        PF;

        Filter start(Setup setup) {
            return switch (this) {
                case DEKF -> Ekf.adapting(setup, ParameterFilter::new);
                case THEVENIN_EKF -> Ekf.on(setup.circuit().withOnePair(), setup, false);
                case PF -> new ParticleFilter(setup);
            };
        }
    }

    static Recipe named(String name) {
        return ALL.stream()
                .filter(recipe -> recipe.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    Estimator start(Setup setup) {
        return new Corrected(filter.map(base -> base.start(setup)).orElse(null), setup.model(name), setup.cell());
    }

    private static Recipe network(
            String name, @Nullable Base base, List<Signal> inputs, int neurons, @Nullable Optimiser start) {
        return new Recipe(
                name, Optional.ofNullable(base), inputs, new NetworkTrainer(neurons, Optional.ofNullable(start)));
    }
}
