package cellrig.estimators.internal;

import cellrig.estimators.State;

/** How an estimator of only the state of charge, or only the state of energy, answers for a state. */
public final class SingleState {
    private SingleState() {}

    /** Callers may ask for either of the two and get its one value. It knows nothing of any other state. */
    public static double answer(State asked, double value) {
        return asked == State.SOC || asked == State.SOE ? value : Double.NaN;
    }
}
