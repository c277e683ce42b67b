package cellrig.hil.internal.control;

/**
 * A step of a profile, in a form that its result can be judged by.
 *
 * @param cRate signed; in a hold, where it ends
 * @param holdV NaN unless it is a hold
 * @param seconds infinite for a step that goes on to its cut-off, or until its current has fallen
 */
record ProfileStep(double cRate, double holdV, double seconds) {
    static ProfileStep current(double cRate, double seconds) {
        return new ProfileStep(cRate, Double.NaN, seconds);
    }

    static ProfileStep rest(double seconds) {
        return current(0, seconds);
    }

    static ProfileStep toCutOff(double cRate) {
        return current(cRate, Double.POSITIVE_INFINITY);
    }

    static ProfileStep holdUntil(double holdV, double cRate) {
        return new ProfileStep(cRate, holdV, Double.POSITIVE_INFINITY);
    }

    static ProfileStep holdFor(double holdV, double seconds) {
        return new ProfileStep(0, holdV, seconds);
    }

    boolean isHold() {
        return !Double.isNaN(holdV);
    }

    boolean isTimed() {
        return Double.isFinite(seconds);
    }

    String text() {
        String rate = Math.abs(cRate) + "C";
        String action = isHold()
                ? "Hold at " + holdV + " V"
                : cRate == 0 ? "Rest" : (cRate > 0 ? "Charge at " : "Discharge at ") + rate;
        return action
                + (isTimed() ? " for " + seconds + " s" : " until " + (isHold() ? rate : cRate > 0 ? "Vmax" : "Vmin"));
    }
}
