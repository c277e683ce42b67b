package cellrig.hil.internal.safety;

import cellrig.drivers.Instrument;
import org.jspecify.annotations.Nullable;

/** Finds a noisy sensor that has gone still. A cycler's noise differs between its modes, so each is learned apart. */
final class FrozenSensorCheck {
    private static final double STEADY_C_RATE = 0.005;

    private final Finding.Kind kind;
    private final String sensor;
    private final long leastMs;
    private final double steadyA;
    private final NoiseMonitor atRest = new NoiseMonitor();
    private final NoiseMonitor underLoad = new NoiseMonitor();
    private final NoiseMonitor atBound = new NoiseMonitor();
    private double levelA;
    private int ticksAtLevel;

    /** What the cycler is doing. */
    enum Mode {
        REST,
        CURRENT,
        VOLTAGE
    }

    /** It must have been still for at least {@code leastMs}. */
    FrozenSensorCheck(Finding.Kind kind, String sensor, long leastMs, double capacityAh, Instrument.Meter ammeter) {
        this.kind = kind;
        this.sensor = sensor;
        this.leastMs = leastMs;
        steadyA = STEADY_C_RATE * capacityAh + 2 * ammeter.scatter();
    }

    @Nullable
    Finding check(double value, double currentA, Mode mode, long timeMs) {
        if (Math.abs(currentA - levelA) > steadyA) {
            levelA = currentA;
            ticksAtLevel = 0;
        }
        NoiseMonitor noise = switch (mode) {
            case REST -> atRest;
            case CURRENT -> underLoad;
            case VOLTAGE -> atBound;
        };
        return noise.hasFrozenAfter(value, ++ticksAtLevel > 2, timeMs) && timeMs - noise.changedMs() >= leastMs
                ? new Finding(kind, "the " + sensor + " reading is frozen", noise.changedMs())
                : null;
    }
}
