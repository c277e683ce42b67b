package cellrig.hil.loop;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Setpoint;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.rigs.Limits;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Decides whether a reading or a setpoint passes a limit. */
final class LimitCheck {
    /** How far the chamber may be from a run's temperature, and for how long. */
    static final double DRIFT_K = 3;

    private static final long DRIFT_MS = 300_000;
    /** A setpoint may sit at its limit, so the measurement gets this share of the range for noise and ripple. */
    private static final double CURRENT_TOLERANCE = 0.01;
    /** A device acts on "on" after a delay of its own. */
    private static final long SWITCH_ON_MS = 500;
    /** The rise is judged over this many seconds, so that one step of a coarse sensor does not count as one. */
    private static final int RISE_S = 30;

    private static final double NO_CELL_V = 0.1;

    private final Limits limits;
    private final Range measuredA;
    private final double heldC;
    private final double[] pastC =
            DoubleStream.generate(() -> Double.NaN).limit(RISE_S).toArray();
    private long pastSecond = -1;
    private long onSinceMs = Long.MAX_VALUE;
    private long heldMs = Long.MAX_VALUE;

    /** {@code heldC} is where the chamber must stay, or NaN. */
    LimitCheck(Limits limits, double heldC) {
        this.limits = limits;
        this.heldC = heldC;
        Range amperes = limits.currentA();
        double toleranceA = CURRENT_TOLERANCE * amperes.width();
        measuredA = new Range(amperes.low() - toleranceA, amperes.high() + toleranceA);
    }

    /** The reason to trip, or null. */
    @Nullable
    String check(CyclerReading reading, double ambientC, long timeMs) {
        String electrical = checkElectrical(reading);
        if (electrical != null) {
            return electrical;
        }
        if (reading.alarm() != null) {
            return "the channel has an alarm: " + reading.alarm();
        }
        if (!reading.outputOn() && timeMs - SWITCH_ON_MS >= onSinceMs) {
            return "the cycler's output went off by itself";
        }
        return checkThermal(reading.temperatureC(), ambientC, timeMs);
    }

    @Nullable
    String check(Setpoint setpoint, double temperatureC) {
        if (setpoint.currentA() > 0 && limits.isTooColdToCharge(temperatureC)) {
            return "the step charges at " + new Quantity(temperatureC, Dimension.TEMPERATURE) + ", below the limit of "
                    + new Quantity(limits.chargeAboveC(), Dimension.TEMPERATURE);
        }
        return limits.currentA().contains(Decimals.round(setpoint.currentA(), 9))
                ? null
                : outside("the setpoint", setpoint.currentA(), limits.currentA(), Dimension.CURRENT);
    }

    void switchedOn(long timeMs) {
        onSinceMs = Math.min(onSinceMs, timeMs);
    }

    /** A voltage or current that is not a number is outside every limit. */
    private @Nullable String checkElectrical(CyclerReading reading) {
        if (reading.voltageV() < NO_CELL_V) {
            return "the voltage is " + new Quantity(reading.voltageV(), Dimension.VOLTAGE)
                    + ": the cell's polarity is reversed, or it is not connected";
        }
        if (!limits.voltageV().contains(reading.voltageV())) {
            return outside("voltage", reading.voltageV(), limits.voltageV(), Dimension.VOLTAGE);
        }
        if (isOutside(reading.minCellV(), limits.cellVoltageV())
                || isOutside(reading.maxCellV(), limits.cellVoltageV())) {
            return outside(
                    "a cell's voltage",
                    isOutside(reading.minCellV(), limits.cellVoltageV()) ? reading.minCellV() : reading.maxCellV(),
                    limits.cellVoltageV(),
                    Dimension.VOLTAGE);
        }
        return measuredA.contains(reading.currentA())
                ? null
                : outside("current", reading.currentA(), limits.currentA(), Dimension.CURRENT);
    }

    private @Nullable String checkThermal(double cellC, double ambientC, long timeMs) {
        if (isOutside(cellC, limits.temperatureC())) {
            return outside("the cell's temperature", cellC, limits.temperatureC(), Dimension.TEMPERATURE);
        }
        if (isOutside(ambientC, limits.temperatureC())) {
            return outside("the chamber's temperature", ambientC, limits.temperatureC(), Dimension.TEMPERATURE);
        }
        heldMs = Math.abs(ambientC - heldC) > DRIFT_K ? Math.min(heldMs, timeMs) : Long.MAX_VALUE;
        if (timeMs - DRIFT_MS >= heldMs) {
            return "the chamber has drifted to " + new Quantity(ambientC, Dimension.TEMPERATURE) + ", from "
                    + new Quantity(heldC, Dimension.TEMPERATURE);
        }
        for (pastSecond = Math.max(pastSecond, timeMs / 1000 - RISE_S); pastSecond < timeMs / 1000; ) {
            int slot = Math.floorMod(++pastSecond, RISE_S);
            // Until the window is full, the first reading stands for the whole past.
            if (Double.isNaN(pastC[slot])) {
                Arrays.fill(pastC, cellC);
            }
            double riseKPerMin = (cellC - pastC[slot]) * 60 / RISE_S;
            pastC[slot] = cellC;
            if (riseKPerMin > limits.riseKPerMin()) {
                return "the cell's temperature rises by " + new Quantity(riseKPerMin, Dimension.HEATING)
                        + ", above the limit of " + new Quantity(limits.riseKPerMin(), Dimension.HEATING);
            }
        }
        return null;
    }

    /** What is not measured is not outside. */
    private static boolean isOutside(double value, Range limit) {
        return !Double.isNaN(value) && !limit.contains(value);
    }

    private static String outside(String what, double value, Range limit, Dimension dimension) {
        return what + " " + new Quantity(value, dimension) + " is outside the limits " + limit.describe(dimension);
    }
}
