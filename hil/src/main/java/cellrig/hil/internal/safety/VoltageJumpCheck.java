package cellrig.hil.internal.safety;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Finds a voltage that no cell could have jumped to. Such a reading is doubtful until the voltage comes back, the
 * current explains it, or it has stood long enough to be a real step. Only many in a minute are a reason to trip.
 */
final class VoltageJumpCheck {
    /** What a cell's voltage may do from one reading to the next with no cause. */
    private static final double FREE_V = 0.05;

    /** The most that a step of current can move the voltage, per cell and C-rate, even in the cold. */
    private static final double MOST_V_PER_C_RATE = 0.5;

    /** What is left, from one reading to the next, of a step's own swing and of the relaxation after it. */
    private static final double STEP_LEFT = 0.6;

    private static final double RELAXATION_LEFT = 0.95;

    /** Near full and empty the curve is steep, and the voltage can run at this rate, per cell and C-rate. */
    private static final double MOST_V_PER_S = 0.25;

    private static final double MOST_JUMPS = 4;
    private static final double MEMORY_MS = 60_000;
    private static final double MEMORY_LAGS = 30;
    private static final long LEAST_STANDING_MS = 1000;

    private final double freeV;
    private final double ohm;
    private final double driftVPerAs;
    private final long lagMs;
    private @Nullable CyclerReading believed;
    private long believedMs;
    private double stepV;
    private double relaxationV;
    private double lastMoveV;
    private double lastStepV;
    private double jumps;

    /** Where the voltage has jumped to, and when; NaN while it is believed. */
    private double doubtedV = Double.NaN;

    private long doubtedMs;
    private boolean mayBeExplained;

    VoltageJumpCheck(int cells, double capacityAh, Instrument.Meter voltmeter, long lagMs) {
        this.lagMs = lagMs;
        freeV = freeV(cells, voltmeter);
        ohm = MOST_V_PER_C_RATE * cells / capacityAh;
        driftVPerAs = MOST_V_PER_S * cells / capacityAh;
        // At first the cell may still be relaxing from the run before.
        relaxationV = MOST_V_PER_C_RATE * cells;
    }

    /** The largest change between two readings that needs no explanation. */
    static double freeV(int cells, Instrument.Meter voltmeter) {
        return FREE_V * cells + 2 * voltmeter.scatter();
    }

    /** {@code comingA} is a step of current that has been asked for, and that the voltage may show before the current does. */
    @Nullable
    Finding check(CyclerReading reading, double comingA, long timeMs) {
        CyclerReading before = believed == null ? reading : believed;
        boolean renewed = reading.voltageV() != before.voltageV() || reading.currentA() != before.currentA();
        if (believed != null && !renewed && !isDoubtful()) {
            return null;
        }
        double moveV = reading.voltageV() - before.voltageV();
        double jumpV = Math.abs(moveV);
        double newStepV = ohm * Math.max(comingA, Math.abs(reading.currentA() - before.currentA()));
        double explainedV = Math.max(STEP_LEFT * stepV, newStepV);
        double driftV = driftVPerAs * Math.abs(reading.currentA()) * Math.min(lagMs, timeMs - believedMs) / 1000;
        // Relaxation and drift keep their direction. Only the current can turn a voltage sharply round.
        boolean turnsRound =
                moveV * lastMoveV < 0 && Math.abs(lastMoveV) > freeV && Math.max(newStepV, lastStepV) < freeV;
        double allowedV = freeV + (turnsRound ? newStepV + lastStepV : explainedV + Math.max(relaxationV, driftV));
        if (jumpV <= allowedV) {
            if (mayBeExplained && Math.abs(doubtedV - before.voltageV()) <= allowedV) {
                jumps--;
            }
            stepV = explainedV;
            lastStepV = newStepV;
            relaxationV = Math.max(RELAXATION_LEFT * relaxationV, Math.min(jumpV, explainedV));
            return believe(reading, timeMs);
        }
        if (Math.abs(reading.voltageV() - doubtedV) <= allowedV) {
            return timeMs - doubtedMs >= Math.max(LEAST_STANDING_MS, lagMs) ? believe(reading, timeMs) : null;
        }
        mayBeExplained = !isDoubtful();
        jumps = jumps * Math.exp((doubtedMs - timeMs) / Math.max(MEMORY_MS, MEMORY_LAGS * lagMs)) + 1;
        doubtedV = reading.voltageV();
        doubtedMs = timeMs;
        return jumps > MOST_JUMPS
                ? new Finding(Finding.Kind.VOLTAGE_JUMP, "the voltage reading is erratic: " + describe())
                : null;
    }

    /** Whether the latest reading is not to be acted on. */
    boolean isDoubtful() {
        return !Double.isNaN(doubtedV);
    }

    String describe() {
        return "the voltage jumped from "
                + new Quantity(requireNonNull(believed).voltageV(), Dimension.VOLTAGE) + " to "
                + new Quantity(doubtedV, Dimension.VOLTAGE) + " with no current to explain it";
    }

    private @Nullable Finding believe(CyclerReading reading, long timeMs) {
        lastMoveV = believed == null ? 0 : reading.voltageV() - believed.voltageV();
        believed = reading;
        believedMs = timeMs;
        doubtedV = Double.NaN;
        return null;
    }
}
