package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What an estimator is told before its first sample.
 *
 * @param initialSoc empty if it must find out for itself
 * @param settings by {@link Setting#name}; any that are left out take their usual values
 */
public record Setup(CellModel cell, OptionalDouble initialSoc, Map<String, Double> settings, long seed) {
    public Setup {
        settings = Map.copyOf(settings);
    }

    double get(Setting setting) {
        return settings.getOrDefault(setting.name(), setting.usual());
    }

    Circuit circuit() {
        Circuit circuit = cell.circuit();
        if (circuit == null) {
            throw new UnfitCellException(
                    "the cell has no circuit",
                    "Build one from recordings with 'cellrig fit', or use 'coulomb' with --initial-soc.");
        }
        return circuit;
    }
}
