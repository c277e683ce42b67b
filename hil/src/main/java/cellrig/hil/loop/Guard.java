package cellrig.hil.loop;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Setpoint;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.rigs.Limits;
import org.jspecify.annotations.Nullable;

/** Decides whether a reading or a setpoint must trip the run. */
final class Guard {
    /** A setpoint may sit at its limit, so the measurement gets this share of the range for noise and ripple. */
    private static final double CURRENT_TOLERANCE = 0.01;
    /** A device acts on "on" after a delay of its own. */
    private static final long SWITCH_ON_MS = 500;

    private final Limits limits;
    private final Range measuredA;
    private long onSinceMs = Long.MAX_VALUE;

    Guard(Limits limits) {
        this.limits = limits;
        Range amperes = limits.currentA();
        double toleranceA = CURRENT_TOLERANCE * (amperes.high() - amperes.low());
        measuredA = new Range(amperes.low() - toleranceA, amperes.high() + toleranceA);
    }

    /** The reason to trip, or null. A voltage or current that is not a number is outside every limit. */
    @Nullable
    String check(CyclerReading reading, double ambientC, long timeMs) {
        if (!limits.voltageV().contains(reading.voltageV())) {
            return outside("voltage", reading.voltageV(), limits.voltageV(), Dimension.VOLTAGE);
        }
        if (!measuredA.contains(reading.currentA())) {
            return outside("current", reading.currentA(), limits.currentA(), Dimension.CURRENT);
        }
        if (isOutsideTemperature(reading.temperatureC())) {
            return outside(
                    "the cell's temperature", reading.temperatureC(), limits.temperatureC(), Dimension.TEMPERATURE);
        }
        if (isOutsideTemperature(ambientC)) {
            return outside("the chamber's temperature", ambientC, limits.temperatureC(), Dimension.TEMPERATURE);
        }
        if (reading.alarm() != null) {
            return "the cycler raised an alarm: " + reading.alarm();
        }
        return !reading.outputOn() && timeMs - SWITCH_ON_MS >= onSinceMs
                ? "the cycler's output went off by itself"
                : null;
    }

    @Nullable
    String check(Setpoint setpoint) {
        return limits.currentA().contains(Decimals.round(setpoint.currentA(), 9))
                ? null
                : outside("the setpoint", setpoint.currentA(), limits.currentA(), Dimension.CURRENT);
    }

    void switchedOn(long timeMs) {
        onSinceMs = Math.min(onSinceMs, timeMs);
    }

    private boolean isOutsideTemperature(double celsius) {
        return !Double.isNaN(celsius) && !limits.temperatureC().contains(celsius);
    }

    private static String outside(String what, double value, Range limit, Dimension dimension) {
        return what + " " + new Quantity(value, dimension) + " is outside the limits " + limit.describe(dimension);
    }
}
