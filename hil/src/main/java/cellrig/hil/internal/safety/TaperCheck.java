package cellrig.hil.internal.safety;

import cellrig.drivers.Instrument;
import cellrig.formats.Range;
import org.jspecify.annotations.Nullable;

/** Finds a current that stands still while the cycler holds a voltage. The charge must make it taper, so this needs no noise. */
final class TaperCheck {
    /** So much charge tapers the current by several counts, even on the flattest curve. */
    private static final double TELLING_SOC = 0.05;

    /** A current that is all that was asked for may rightly be steady near the bound: for a whole charge, but not far past it. */
    private static final double WHOLE_SOC = 1;

    private static final double PAST_AN_END_SOC = 0.15;

    private final double capacityAh;
    private final Instrument.Meter ammeter;
    private double lastA = Double.NaN;
    private long lastMs;
    private long changedMs;
    private double unmovedAh;

    TaperCheck(double capacityAh, Instrument.Meter ammeter) {
        this.capacityAh = capacityAh;
        this.ammeter = ammeter;
    }

    /** {@code isPastAnEnd} says that by the reference the current drives the cell beyond full or empty. */
    @Nullable
    Finding check(double currentA, Range setpointsA, boolean atBound, boolean isPastAnEnd, long timeMs) {
        changedMs = currentA == lastA ? changedMs : timeMs;
        boolean standsStill = atBound && currentA == lastA && Math.abs(currentA) > ammeter.tolerance();
        unmovedAh = standsStill ? unmovedAh + Math.abs(currentA) * (timeMs - lastMs) / 3.6e6 : 0;
        lastA = currentA;
        lastMs = timeMs;
        double tellingSoc = CurrentTrackingCheck.fallsShort(currentA, setpointsA, ammeter)
                ? TELLING_SOC
                : isPastAnEnd ? PAST_AN_END_SOC : WHOLE_SOC;
        return unmovedAh > tellingSoc * capacityAh
                ? new Finding(Finding.Kind.FROZEN_CURRENT, "the current reading is frozen", changedMs)
                : null;
    }
}
