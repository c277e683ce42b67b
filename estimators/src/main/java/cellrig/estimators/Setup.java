package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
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

    double get(Setting setting) {
        return settings.getOrDefault(setting.name(), setting.usual());
    }

    Circuit circuit() {
        return Optional.ofNullable(cell.circuit()).orElseThrow(Setup::noCircuit);
    }

    Circuit bestCircuit() {
        return cell.bestCircuit().orElseThrow(Setup::noCircuit);
    }

    Learned model(String name) {
        return models.apply(name)
                .orElseThrow(() -> new UnfitCellException(
                        "the cell has no trained model for it", "Run 'cellrig train' on the cell's recordings."));
    }

    private static UnfitCellException noCircuit() {
        return new UnfitCellException(
                "the cell has no circuit",
                "Build one from recordings with 'cellrig fit', or use 'coulomb' with --initial-soc.");
    }
}
