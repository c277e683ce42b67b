package cellrig.hil.internal.safety;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.formats.Range;
import cellrig.rigs.Channel;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a voltage that stands still though the current steps, or though much charge flows. It needs no noise. */
final class VoltageResponseCheck {
    /** A step this large moves any cell's voltage by several counts. */
    private static final double TELLING_C_RATE = 0.5;

    private static final long STEP_SHOWS_MS = 2000;

    /** How much charge must have moved the voltage by a count, for the steepest cell and for the flattest. */
    private static final Range TELLING_SOC = new Range(0.02, 0.25);

    /** In volts for the whole charge. Under load a voltage may move some times more slowly than its OCV. */
    private static final double FLATTEST_SLOPE_V = 0.005;

    private static final double SLOPE_CAUTION = 4;

    /** Where a voltage turns round, it dwells within any count that is finer than this. */
    private static final double LEAST_COUNT_V = 0.0005;

    /** Where ticks are long, a few readings can be the same by chance. */
    private static final int LEAST_REPEATS = 5;

    private static final double TAPERED = 0.99;

    private final double capacityAh;
    private final int cells;
    private final double leastSlopeV;
    private final long lagMs;
    private final boolean cyclerHoldsBound;
    private double countV;
    private double lastV = Double.NaN;
    private long lastMs;
    private long changedMs;
    private boolean hasChanged;
    private int repeats;
    private double anchorA;
    private double unmovedAh;
    private long unsteppedMs;

    VoltageResponseCheck(Channel channel, Instrument.Meter voltmeter, long lagMs, boolean cyclerHoldsBound) {
        this.cyclerHoldsBound = cyclerHoldsBound;
        CellModel cell = channel.cell().model();
        capacityAh = cell.capacityAh();
        cells = channel.seriesCells();
        leastSlopeV = Math.max(
                FLATTEST_SLOPE_V,
                cell.bestCircuit().map(VoltageResponseCheck::leastSlopeV).orElse(0.0) / SLOPE_CAUTION);
        this.lagMs = lagMs;
        countV = voltmeter.resolution();
    }

    /** {@code isPastAnEnd} says that by the reference the current drives the cell beyond full or empty, where every curve is steep. */
    @Nullable
    Finding check(CyclerReading reading, boolean atBound, boolean isPastAnEnd, long timeMs) {
        if (Double.isNaN(lastV)) {
            lastV = reading.voltageV();
            lastMs = timeMs;
            changedMs = timeMs;
            unsteppedMs = timeMs;
            anchorA = reading.currentA();
            return null;
        }
        double changeV = Math.abs(reading.voltageV() - lastV);
        double movedAh = reading.currentA() * (timeMs - lastMs) / 3.6e6;
        lastV = reading.voltageV();
        lastMs = timeMs;
        repeats = changeV == 0 ? repeats + 1 : 0;
        if (changeV != 0) {
            countV = changeV < countV ? changeV : countV;
            changedMs = timeMs;
            hasChanged = true;
        }

        // The voltage may have shown a step before the current does.
        if ((hasChanged && timeMs - changedMs <= lagMs) || (atBound && cyclerHoldsBound)) {
            anchorA = reading.currentA();
            unmovedAh = 0;
            unsteppedMs = timeMs;
            return null;
        }
        unmovedAh += movedAh;
        // Where the host holds the bound by these very readings, a falling current may keep them still for longer.
        boolean tapers = atBound && Math.abs(reading.currentA()) < TAPERED * Math.abs(anchorA);
        boolean stepped = !tapers && Math.abs(reading.currentA() - anchorA) >= TELLING_C_RATE * capacityAh;
        unsteppedMs = stepped ? unsteppedMs : timeMs;
        double tellingSoc = isPastAnEnd
                ? TELLING_SOC.low()
                : TELLING_SOC.clamp(Math.max(countV / cells, LEAST_COUNT_V) / leastSlopeV);
        boolean shouldHaveMoved = timeMs - unsteppedMs > Math.max(STEP_SHOWS_MS, 2 * lagMs)
                || Math.abs(unmovedAh) > (tapers ? 2 : 1) * tellingSoc * capacityAh;
        return shouldHaveMoved && repeats >= LEAST_REPEATS
                ? new Finding(Finding.Kind.FROZEN_VOLTAGE, "the voltage reading is frozen", changedMs)
                : null;
    }

    /** Over any tenth of the charge. */
    private static double leastSlopeV(Circuit circuit) {
        return IntStream.rangeClosed(0, 18)
                .mapToDouble(i ->
                        (circuit.ocvV().at(0.05 * i + 0.1, 25) - circuit.ocvV().at(0.05 * i, 25)) / 0.1)
                .min()
                .orElseThrow();
    }
}
