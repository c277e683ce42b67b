package cellrig.estimators.learn;

/** Fits a regressor to examples whose inputs and targets lie about between -1 and 1. One seed gives one answer. */
public interface Trainer {
    /** The validation examples decide only when to stop, and which settings to take. */
    Regressor train(Examples training, Examples validation, long seed);
}
