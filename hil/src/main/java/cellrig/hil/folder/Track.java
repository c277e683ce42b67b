package cellrig.hil.folder;

import cellrig.estimators.State;

/** One state of one estimator, or of the reference, as the columns of {@code estimates.csv} name it. */
public record Track(String name, State state) {
    private static final String REFERENCE = "Reference";

    public static Track reference(State state) {
        return new Track(REFERENCE, state);
    }

    public boolean isReference() {
        return name.equals(REFERENCE);
    }

    public String valueLabel() {
        return name + " " + state + " / " + state.unit();
    }

    public String sigmaLabel() {
        return name + " " + state + " Sigma / " + state.unit();
    }
}
