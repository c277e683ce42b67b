package cellrig.formats.internal.recording;

import cellrig.formats.Location;
import java.util.Set;

/** Finds out how a file signs its current, from its state column and from the voltage's response. */
public final class CurrentSignDetector {
    /** A drift of this share of the voltage, under a current that never steps, tells its direction. */
    private static final double TELLING_DRIFT = 0.01;

    private final CurrentSteps steps = new CurrentSteps();
    private double chargingA;
    private double dischargingA;
    private double allA;
    private double lowestA;
    private double highestA;
    private double firstV = Double.NaN;
    private double lastV = Double.NaN;

    /** What must be done to the current. */
    public enum Sign {
        KEPT,
        REVERSED,
        FROM_STATE;

        public double apply(double currentA, int direction) {
            return this == REVERSED || (this == FROM_STATE && direction < 0 && currentA > 0) ? 0 - currentA : currentA;
        }
    }

    public void add(double voltageV, double currentA, int direction) {
        if (Double.isNaN(voltageV + currentA)) {
            return;
        }
        steps.add(voltageV, currentA);
        chargingA += direction > 0 ? currentA : 0;
        dischargingA += direction < 0 ? currentA : 0;
        allA += currentA;
        lowestA = Math.min(lowestA, currentA);
        highestA = Math.max(highestA, currentA);
        firstV = Double.isNaN(firstV) ? voltageV : firstV;
        lastV = voltageV;
    }

    public Sign conclude(boolean knownVendor, Location where, Set<String> notes) {
        if (chargingA < 0 && dischargingA >= 0) {
            notes.add("the state column shows that positive current discharges, so its sign was turned");
            return Sign.REVERSED;
        }
        if (dischargingA > 0) {
            notes.add("the current has no sign, so the state column gave it one");
            return Sign.FROM_STATE;
        }
        boolean bothWays = -lowestA > 0.01 * highestA;
        if (chargingA > 0
                || dischargingA < 0
                || highestA == lowestA
                || steps.agrees()
                || (knownVendor && bothWays && !steps.opposes())) {
            return Sign.KEPT;
        }
        double drift = Math.signum(allA) * (lastV - firstV) / firstV;
        if (steps.opposes() || (steps.count() == 0 && drift < -TELLING_DRIFT)) {
            notes.add("the voltage shows that positive current discharges, so its sign was turned");
            return Sign.REVERSED;
        }
        if (steps.count() > 0) {
            throw where.error(
                    bothWays
                            ? "the voltage does not show which way the current is signed"
                            : "the current has no sign, though the voltage shows both charge and discharge",
                    "Say it with --columns positive=charge or positive=discharge, or name a column with state=HEADING.");
        }
        if (drift < TELLING_DRIFT) {
            notes.add("nothing shows the current's sign, so positive was taken to charge");
        }
        return Sign.KEPT;
    }
}
