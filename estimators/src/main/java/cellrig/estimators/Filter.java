package cellrig.estimators;

import java.util.List;

/** An estimator that corrects itself by the voltage. A learned corrector can watch it do so. */
interface Filter extends Estimator {
    /** The one state that it estimates. */
    State state();

    @Override
    default List<State> states() {
        return List.of(state());
    }

    /** The latest measured minus modelled voltage. */
    double innovationV();

    /** How fast a volt of innovation moves the estimate, per second. */
    double gainPerS();

    /** The sum of all that the voltage has added to the estimate. */
    double corrections();
}
