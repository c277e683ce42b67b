package cellrig.drivers.sim;

import cellrig.drivers.Cycler;
import java.util.OptionalDouble;

/**
 * What a simulated cycler can do, and how well it measures. A time that is empty is zero, unless an emulator gives
 * its device's own through {@link SimulatedCycler#slowByDefault}.
 *
 * @param delayS from a setpoint to its current, and from "on" to the output being on
 * @param refreshS how often its readings are renewed
 */
public record CyclerModel(
        Cycler.Ratings ratings,
        double slewAPerS,
        Sensor voltage,
        Sensor current,
        Sensor temperature,
        OptionalDouble delayS,
        OptionalDouble refreshS) {
    /** With no delay or refresh of its own. */
    public CyclerModel(Cycler.Ratings ratings, double slewAPerS, Sensor voltage, Sensor current, Sensor temperature) {
        this(ratings, slewAPerS, voltage, current, temperature, OptionalDouble.empty(), OptionalDouble.empty());
    }
}
