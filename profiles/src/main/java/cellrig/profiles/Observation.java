package cellrig.profiles;

/**
 * What a profile's end conditions can see at one tick. Whatever is unknown is NaN.
 *
 * @param timeMs the tick's place in the schedule, however late it ran
 */
public record Observation(
        long timeMs, double voltageV, double currentA, double temperatureC, double netAh, double referenceSoc) {}
