package cellrig.estimators;

/** What an estimator estimates, from 0 to 1. */
public enum State {
    /** State of charge. */
    SOC,
    /** State of energy. */
    SOE
}
