package cellrig.profiles;

/**
 * Tells a step's own readings from those of the step before, which a slow instrument goes on showing for a while. Until
 * the lag has passed, a reading is judged by whether its current is one that the step has asked for.
 */
final class StepReadings {
    /** A cycler needs a moment to bring the current up, however quick its readings are. */
    static final long CURRENT_SETTLES_MS = 300;

    /** What a rest may read, as a C-rate. */
    private static final double ZERO_C_RATE = 0.005;
    /** A change by this share of the upper cut-off is more than noise. */
    private static final double CLEAR_SHARE = 0.005;

    private final long lagMs;
    private final double zeroA;
    private final double clearV;
    private long sinceMs;
    private double beforeA;
    private double lowestA = Double.POSITIVE_INFINITY;
    private double highestA = Double.NEGATIVE_INFINITY;
    private double heldV = Double.NaN;

    StepReadings(Observation start, Scale scale, long lagMs) {
        this.lagMs = lagMs;
        zeroA = ZERO_C_RATE * scale.capacityAh();
        clearV = CLEAR_SHARE * scale.cutOffV().high();
        sinceMs = start.timeMs();
        beforeA = start.currentA();
    }

    long lagMs() {
        return lagMs;
    }

    /** The output was off until this time. */
    void resumedAt(long timeMs) {
        sinceMs = Math.max(sinceMs, timeMs);
        beforeA = 0;
        lowestA = Double.POSITIVE_INFINITY;
        highestA = Double.NEGATIVE_INFINITY;
        heldV = Double.NaN;
    }

    /** Notes a demand that was made at this voltage. */
    void asked(Demand demand, double voltageV) {
        if (demand.mode() == Demand.Mode.VOLTAGE) {
            heldV = demand.value();
        } else {
            double currentA = Drive.currentA(demand.mode(), demand.value(), voltageV);
            lowestA = Math.min(lowestA, currentA - slackA(currentA));
            highestA = Math.max(highestA, currentA + slackA(currentA));
        }
    }

    boolean lagIsOver(Observation now) {
        return now.timeMs() - sinceMs > lagMs;
    }

    boolean currentHasSettled(Observation now) {
        return now.timeMs() - sinceMs >= CURRENT_SETTLES_MS;
    }

    boolean ownsCurrent(Observation now) {
        return lagIsOver(now) || (now.currentA() >= lowestA && now.currentA() <= highestA) || holdHasBegun(now);
    }

    /** Whether the step could have moved the charge of this reading, if only with a current that tapers. */
    boolean ownsCharge(Observation now) {
        return ownsCurrent(now)
                || isAtHeldVoltage(now)
                || (now.currentA() >= Math.min(0, lowestA) && now.currentA() <= Math.max(0, highestA));
    }

    /**
     * Whether the step itself takes the voltage at least this far up, or down.
     *
     * @param earlier the latest reading of another voltage, since the voltage may be a reading behind the current
     */
    boolean ownsVoltage(Observation now, Observation earlier, boolean up) {
        return lagIsOver(now)
                || holdHasBegun(now)
                || isAtHeldVoltage(now)
                || (!drivesFurther(now, up) && (!drivesFurther(earlier, up) || hasRelaxed(now, earlier, up)));
    }

    /** Whether the voltage has plainly come back from where the earlier current had driven it. */
    boolean hasRelaxed(Observation now, Observation earlier, boolean up) {
        return (up ? earlier.voltageV() - now.voltageV() : now.voltageV() - earlier.voltageV()) > clearV;
    }

    /** Whether the reading shows a charge, or a discharge, rather than a rest. */
    boolean flows(Observation now, boolean charging) {
        return (charging ? now.currentA() : -now.currentA()) > zeroA;
    }

    private boolean drivesFurther(Observation reading, boolean up) {
        return up ? reading.currentA() > highestA : reading.currentA() < lowestA;
    }

    /** A hold asks for no current in particular, so any new one is its own. */
    private boolean holdHasBegun(Observation now) {
        return !Double.isNaN(heldV) && Math.abs(now.currentA() - beforeA) > Math.max(zeroA, slackA(beforeA));
    }

    private boolean isAtHeldVoltage(Observation now) {
        return Math.abs(now.voltageV() - heldV) <= clearV;
    }

    private double slackA(double currentA) {
        return currentA == 0 ? zeroA : Observation.SLACK * Math.abs(currentA);
    }
}
