package cellrig.estimators;

import java.util.List;

/** Follows one cell through one run. It gets every sample in order, from one thread at a time. */
public interface Estimator {
    void update(Measurement measurement);

    /** The latest estimate of one of its {@link #states}. */
    double estimate(State state);

    /** The estimate's standard deviation by the estimator's own account, or NaN if it gives none. */
    default double sigma(State state) {
        return Double.NaN;
    }

    default List<State> states() {
        return List.of(State.SOC);
    }

    /** Whether the latest sample lay outside the data that its model rests on. */
    default boolean isExtrapolating() {
        return false;
    }

    /** The parameters that it identifies as it goes, each named with its unit, like {@code R0 / ohm}. */
    default List<String> parameterNames() {
        return List.of();
    }

    default double parameter(int index) {
        throw new IndexOutOfBoundsException(index);
    }

    /** Called after the last sample, to let go of whatever it holds. */
    default void close() {}
}
