package cellrig.estimators;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A kind of estimator, by the name that users give it. */
public record Method(String name, String description, List<Setting> settings, Function<Setup, Estimator> factory) {
    private static final List<Method> BUILT_IN = List.of(
            new Method(
                    "coulomb", "Counts charge from its starting value", CoulombCounter.SETTINGS, CoulombCounter::new),
            new Method("ekf", "Extended Kalman filter on one or two RC pairs", Ekf.SETTINGS, Ekf::new));

    public static List<Method> builtIn() {
        return BUILT_IN;
    }

    /** The one that {@code default} names. */
    public static Method usual() {
        return named("ekf").orElseThrow();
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
}
