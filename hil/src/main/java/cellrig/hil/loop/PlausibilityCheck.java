package cellrig.hil.loop;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.rigs.Channel;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether readings that are inside the limits can also be believed. */
final class PlausibilityCheck {
    private static final double JUMP_V = 0.05;
    /** The most that a step of current can move the voltage, per cell and C-rate, even in the cold. */
    private static final double MOST_V_PER_C_RATE = 0.5;

    private static final double STEP_LAG_S = 0.2;
    private static final double RECOVERY_S = 2;
    private static final double ERRATIC_READINGS = 3;
    private static final double ERRATIC_MEMORY_S = 60;
    /** A step this large moves any cell's voltage by several counts. */
    private static final double TELLING_C_RATE = 0.5;

    /** How much charge must have moved the voltage by a count, for the steepest cell and for the flattest. */
    private static final Range TELLING_SOC = new Range(0.02, 0.25);

    /** In volts for the whole charge. Under load a voltage may move this many times more slowly than its OCV. */
    private static final double FLATTEST_SLOPE_V = 0.005;

    private static final double SLOPE_CAUTION = 4;

    /** Where a voltage turns round, it dwells within any count that is finer than this. */
    private static final double LEAST_COUNT_V = 0.0005;

    private static final long STEP_SHOWS_MS = 2000;
    private static final long FOLLOWS_WITHIN_MS = 2000;
    private static final double FOLLOW_SHARE = 0.05;
    private static final double FOLLOW_SHARE_OF_RANGE = 0.01;
    private static final double PAYBACK = 1.0 / 3;
    private static final double TAPERED = 0.99;
    private static final double AT_BOUND_V = 0.02;

    private final double capacityAh;
    private final int cells;
    private final double slackA;
    private final double leastSlopeV;
    private final boolean cyclerBounds;
    private final FrozenSensorCheck voltage = new FrozenSensorCheck();
    private final FrozenSensorCheck temperature = new FrozenSensorCheck();
    private @Nullable CyclerReading last;
    private long lastMs;
    private double stepAllowanceV;
    /** At first the cell may still be relaxing from the run before. */
    private double relaxationV = MOST_V_PER_C_RATE;

    private double impossible;
    private double anchorA;
    private double unmovedAh;
    private long steppedMs = Long.MAX_VALUE;
    private long strayedMs = Long.MAX_VALUE;
    private double strayS;

    /** A reason to trip, and since when the recorded values cannot be trusted. */
    record Doubt(String reason, long sinceMs) {}

    /** {@code cyclerBounds} says that the cycler holds a voltage bound by itself, and not by these readings. */
    PlausibilityCheck(Channel channel, boolean cyclerBounds) {
        this.cyclerBounds = cyclerBounds;
        leastSlopeV = Math.max(
                FLATTEST_SLOPE_V,
                channel.cell()
                                .model()
                                .bestCircuit()
                                .map(PlausibilityCheck::leastSlopeV)
                                .orElse(0.0)
                        / SLOPE_CAUTION);
        capacityAh = channel.cell().model().capacityAh();
        cells = channel.seriesCells();
        slackA = FOLLOW_SHARE_OF_RANGE * channel.limits().currentA().width();
    }

    /** Refuses a voltage that no cell could have jumped to, so that it is neither recorded nor acted on. */
    void requirePossible(CyclerReading reading, long timeMs) throws DeviceException {
        if (last == null) {
            return;
        }
        double seconds = (timeMs - lastMs) / 1000.0;
        double jumpV = Math.abs(reading.voltageV() - last.voltageV()) / cells;
        // A cell answers a step within a few samples, and then relaxes by no more than it moved.
        double stepV = Math.max(
                stepAllowanceV * Numerics.decay(Math.min(seconds, 0.1) / STEP_LAG_S),
                MOST_V_PER_C_RATE * Math.abs(reading.currentA() - last.currentA()) / capacityAh);
        double relaxingV = relaxationV * Numerics.decay(Math.min(seconds, 0.1) / RECOVERY_S);
        // Near full and empty the curve is steep, and the voltage can run at a rate that grows with the current.
        double driftV = seconds * MOST_V_PER_C_RATE * Math.abs(reading.currentA()) / capacityAh / RECOVERY_S;
        if (jumpV > JUMP_V + stepV + Math.max(relaxingV, driftV)) {
            impossible++;
            throw new DeviceException("the voltage jumped from " + new Quantity(last.voltageV(), Dimension.VOLTAGE)
                    + " to " + new Quantity(reading.voltageV(), Dimension.VOLTAGE) + " with no current to explain it");
        }
        stepAllowanceV = stepV;
        relaxationV = Math.max(relaxingV, Math.min(jumpV, stepV));
        impossible *= Numerics.decay(seconds / ERRATIC_MEMORY_S);
    }

    /** {@code inForce} is null if the cycler may have any setpoint, after a write that failed. */
    @Nullable
    Doubt check(CyclerReading reading, @Nullable Setpoint inForce, long timeMs) {
        double seconds = last == null ? 0 : (timeMs - lastMs) / 1000.0;
        boolean sensorLost = last != null && Double.isNaN(reading.temperatureC()) && !Double.isNaN(last.temperatureC());
        last = reading;
        lastMs = timeMs;
        if (impossible > ERRATIC_READINGS) {
            return new Doubt("the voltage reading is erratic", timeMs);
        }
        if (sensorLost) {
            return new Doubt("the cell's temperature sensor gives no value", timeMs);
        }
        if (temperature.isFrozenAfter(reading.temperatureC(), timeMs)) {
            return new Doubt("the temperature reading is frozen", temperature.changedMs());
        }
        boolean atBound = inForce != null
                && inForce.currentA() != 0
                && (reading.voltageV() - inForce.boundV()) * Math.signum(inForce.currentA()) > -AT_BOUND_V * cells;
        if (voltage.isFrozenAfter(reading.voltageV(), timeMs) || ignoresTheCurrent(reading, atBound, seconds, timeMs)) {
            return new Doubt("the voltage reading is frozen", voltage.changedMs());
        }
        return inForce == null ? null : checkFollows(reading.currentA(), inForce.currentA(), atBound, seconds, timeMs);
    }

    /** Since when the voltage has not changed at all, if the latest reading repeated it. */
    long repeatingSinceMs() {
        return voltage.repeats() ? voltage.changedMs() : Long.MAX_VALUE;
    }

    /** Even a quiet voltage must move when the current steps, or once much charge has flowed. */
    private boolean ignoresTheCurrent(CyclerReading reading, boolean atBound, double seconds, long timeMs) {
        // Where the host holds the bound by these very readings, only a falling current shows that they are alive.
        boolean isHeld = atBound && (cyclerBounds || Math.abs(reading.currentA()) < TAPERED * Math.abs(anchorA));
        if (!voltage.repeats() || isHeld) {
            anchorA = reading.currentA();
            unmovedAh = 0;
            steppedMs = Long.MAX_VALUE;
            return false;
        }
        unmovedAh += reading.currentA() * seconds / 3600;
        steppedMs = Math.abs(reading.currentA() - anchorA) > TELLING_C_RATE * capacityAh
                ? Math.min(steppedMs, timeMs)
                : Long.MAX_VALUE;
        return timeMs - STEP_SHOWS_MS >= steppedMs || Math.abs(unmovedAh) > tellingSoc() * capacityAh;
    }

    private double tellingSoc() {
        double countV = Double.isFinite(voltage.finestChange()) ? voltage.finestChange() / cells : 0;
        return TELLING_SOC.clamp(Math.max(countV, LEAST_COUNT_V) / leastSlopeV);
    }

    /** Over any tenth of the charge. */
    private static double leastSlopeV(Circuit circuit) {
        return IntStream.rangeClosed(0, 18)
                .mapToDouble(i ->
                        (circuit.ocvV().at(0.05 * i + 0.1, 25) - circuit.ocvV().at(0.05 * i, 25)) / 0.1)
                .min()
                .orElseThrow();
    }

    /** At its voltage bound the current may fall short, but never turn round or run over. */
    private @Nullable Doubt checkFollows(
            double measuredA, double wantedA, boolean atBound, double seconds, long timeMs) {
        double nearestA = atBound ? Numerics.clamp(measuredA, Math.min(0, wantedA), Math.max(0, wantedA)) : wantedA;
        boolean strays = Math.abs(measuredA - nearestA) > slackA + FOLLOW_SHARE * Math.abs(wantedA);
        // Good ticks pay the bad ones back, so a current that is wrong over a quarter of the time trips too.
        strayS = Math.max(0, strayS + (strays ? seconds : -PAYBACK * seconds));
        strayedMs = strayS > 0 ? Math.min(strayedMs, timeMs) : Long.MAX_VALUE;
        return 1000 * strayS < FOLLOWS_WITHIN_MS
                ? null
                : new Doubt(
                        "the current is " + new Quantity(measuredA, Dimension.CURRENT)
                                + ", and does not follow its setpoint of " + new Quantity(wantedA, Dimension.CURRENT),
                        strayedMs);
    }
}
