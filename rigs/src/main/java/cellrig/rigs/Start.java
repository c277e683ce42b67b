package cellrig.rigs;

import java.util.OptionalDouble;

/**
 * How a simulated bench begins. What is empty is taken from the rig file.
 *
 * @param speed how many times faster than real time; infinite for as fast as possible
 */
public record Start(OptionalDouble soc, OptionalDouble temperatureC, long seed, double speed) {
    public static final Start USUAL =
            new Start(OptionalDouble.empty(), OptionalDouble.empty(), 1, Double.POSITIVE_INFINITY);
}
