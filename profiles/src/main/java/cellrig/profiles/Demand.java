package cellrig.profiles;

/**
 * What the profile asks for until the next tick.
 *
 * @param value amperes, watts, ohms or volts, by the mode; positive charges, except in a voltage hold
 * @param clampsAtMin whether the current tapers to hold the lower cut-off, rather than the step ending there
 * @param clampsAtMax the same for the upper cut-off
 */
public record Demand(Mode mode, double value, boolean clampsAtMin, boolean clampsAtMax) {
    /** What is kept constant. */
    public enum Mode {
        CURRENT,
        POWER,
        RESISTANCE,
        VOLTAGE
    }
}
