package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * What an estimator is told before its first sample.
 *
 * @param models the cell's trained models, by name
 * @param initialSoc empty if it must find out for itself
 * @param settings by {@link Setting#name}; any that are left out take their usual values
 */
public record Setup(
        CellModel cell,
        Function<String, Optional<Learned>> models,
        OptionalDouble initialSoc,
        Map<String, Double> settings,
        long seed) {
    public Setup {
        settings = Map.copyOf(settings);
    }

    /** For a cell with no trained models. */
    public Setup(CellModel cell, OptionalDouble initialSoc, Map<String, Double> settings, long seed) {
        this(cell, name -> Optional.empty(), initialSoc, settings, seed);
    }
}
