package cellrig.profiles;

/**
 * What a profile's end conditions can see at one tick. Whatever is unknown is NaN.
 *
 * @param timeMs the tick's place in the schedule, however late it ran
 */
public record Observation(
        long timeMs, double voltageV, double currentA, double temperatureC, double netAh, double referenceSoc) {
    /** A measured current may pass its setpoint by this share. */
    static final double SLACK = 0.05;

    /** Whether going on with this current would keep the voltage moving that way. */
    boolean movesVoltage(double nextA, boolean up) {
        double sign = up ? 1 : -1;
        return sign * nextA > 0 && sign * currentA <= (1 + SLACK) * sign * nextA;
    }
}
