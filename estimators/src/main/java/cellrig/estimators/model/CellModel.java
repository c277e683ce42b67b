package cellrig.estimators.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What estimators know of one cell.
 *
 * @param energyWh the energy that a state of energy of 1 stands for
 * @param circuit R0 and up to two plain RC pairs, as the textbook filters need; null if the cell has not been fitted
 * @param detailedCircuit any number of pairs, with knees and surface lags; null if there is none
 */
public record CellModel(
        double capacityAh,
        double energyWh,
        @Nullable Circuit circuit,
        @Nullable Circuit detailedCircuit,
        Coverage coverage) {

    /** The detailed circuit if there is one, else the plain one. */
    public Optional<Circuit> bestCircuit() {
        return Optional.ofNullable(detailedCircuit == null ? circuit : detailedCircuit);
    }

    /** The change in state of charge from so many ampere-seconds. */
    public double socPerAs() {
        return 1 / (3600 * capacityAh);
    }
}
