package cellrig.estimators;

/** An estimator that corrects itself by the voltage. A learned corrector can watch it do so. */
interface Filter extends Estimator {
    /** The latest measured minus modelled voltage. */
    double innovationV();

    /** How fast a volt of innovation moves the estimate, per second. */
    double gainPerS();

    /** The sum of all that the voltage has added to the estimate. */
    double corrections();
}
