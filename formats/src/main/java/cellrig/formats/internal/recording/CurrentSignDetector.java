package cellrig.formats.internal.recording;

import cellrig.formats.Location;
import java.util.Set;

/** Finds out how a file signs its current, from its state column, its counters and the voltage's response. */
final class CurrentSignDetector {
    /** A drift of this share of the voltage, under a current that never steps, tells its direction. */
    private static final double TELLING_DRIFT = 0.01;

    /** With fewer steps of current than this, the voltage cannot overrule another witness. */
    private static final int LEAST_STEPS = 4;

    private static final String ASK = "Say which is right with --columns positive=charge or positive=discharge.";

    private final CurrentSteps steps = new CurrentSteps();
    /** The steps as they would be if the state gave the sign. */
    private final CurrentSteps stateSteps = new CurrentSteps();

    private long charging;
    private long discharging;
    private long positiveCharging;
    private long positiveDischarging;
    private double countedWithAh;
    private double countedAgainstAh;
    private double countedNegativeAh;
    private double dischargingSizeA;
    private double chargingA;
    private double dischargingA;
    private double allA;
    private double lowestA;
    private double highestA;
    private double firstV = Double.NaN;
    private double lastV = Double.NaN;

    /** How far the file's layout suggests that positive current charges. */
    enum Habit {
        NONE,
        USUAL,
        FIXED
    }

    /** What must be done to the current. */
    enum Sign {
        KEPT,
        REVERSED,
        FROM_STATE,
        FROM_COUNTERS;

        double apply(double currentA, int direction) {
            return this == REVERSED || (this != KEPT && direction < 0 && currentA > 0) ? 0 - currentA : currentA;
        }
    }

    void add(double voltageV, double currentA, int direction) {
        if (Double.isNaN(voltageV + currentA)) {
            return;
        }
        steps.add(voltageV, currentA);
        chargingA += direction > 0 ? currentA : 0;
        dischargingA += direction < 0 ? currentA : 0;
        stateSteps.add(voltageV, Sign.FROM_STATE.apply(currentA, direction));
        charging += direction > 0 && currentA != 0 ? 1 : 0;
        discharging += direction < 0 && currentA != 0 ? 1 : 0;
        positiveCharging += direction > 0 && currentA > 0 ? 1 : 0;
        positiveDischarging += direction < 0 && currentA > 0 ? 1 : 0;
        dischargingSizeA += direction < 0 ? Math.abs(currentA) : 0;
        allA += currentA;
        lowestA = Math.min(lowestA, currentA);
        highestA = Math.max(highestA, currentA);
        firstV = Double.isNaN(firstV) ? voltageV : firstV;
        lastV = voltageV;
    }

    /** {@code gainAh} is what separate counters of charge and discharge moved by, up to this row. */
    void addCounted(double currentA, double gainAh) {
        countedNegativeAh += currentA < 0 && !Double.isNaN(gainAh) ? Math.abs(gainAh) : 0;
        countedWithAh += currentA * gainAh > 0 ? Math.abs(gainAh) : 0;
        countedAgainstAh += currentA * gainAh < 0 ? Math.abs(gainAh) : 0;
    }

    Sign conclude(Habit habit, Location where, Set<String> notes) {
        if (chargingA != 0 || dischargingA != 0) {
            return byState(where, notes);
        }
        boolean bothWays = -lowestA > 0.01 * highestA;
        double countedAh = countedWithAh + countedAgainstAh;
        if (countedNegativeAh < 0.001 * countedAh && Math.min(countedWithAh, countedAgainstAh) > 0.002 * countedAh) {
            notes.add("the current has no sign, so the counters of charge and discharge gave it one");
            return Sign.FROM_COUNTERS;
        }
        if (countedWithAh > 4 * countedAgainstAh) {
            requireVoltageToAgree(Sign.KEPT, "counters show", where);
            return Sign.KEPT;
        }
        if (steps.agrees()) {
            return Sign.KEPT;
        }
        if (countedAgainstAh > 4 * countedWithAh) {
            notes.add("the counters show that positive current discharges, so its sign was turned");
            return Sign.REVERSED;
        }
        if (highestA == lowestA || (habit != Habit.NONE && bothWays && !steps.opposes())) {
            return Sign.KEPT;
        }
        double drift = Math.signum(allA) * (lastV - firstV) / firstV;
        if (steps.opposes() || (steps.count() == 0 && drift < -TELLING_DRIFT)) {
            notes.add("the voltage shows that positive current discharges, so its sign was turned");
            return Sign.REVERSED;
        }
        if (steps.count() >= (habit == Habit.FIXED ? LEAST_STEPS : 1)) {
            throw where.error(
                    (bothWays
                                    ? "the voltage does not show which way the current is signed: "
                                    : "the current has no sign, though the voltage shows both charge and discharge: ")
                            + steps.bothFigures(),
                    "Say it with --columns positive=charge or positive=discharge, or name a column with state=HEADING.");
        }
        if (drift < TELLING_DRIFT && habit != Habit.FIXED) {
            notes.add("nothing shows the current's sign, so positive was taken to charge");
        }
        return Sign.KEPT;
    }

    private Sign byState(Location where, Set<String> notes) {
        String figures = "the current is positive in " + positiveCharging + " of " + charging
                + " rows of charge and in " + positiveDischarging + " of " + discharging + " rows of discharge";
        if (chargingA < 0 && dischargingA < 0) {
            throw where.error("the state column contradicts the current: " + figures, ASK);
        }
        if (chargingA < 0 || (dischargingA > 0 && chargingA == 0 && isSigned())) {
            requireVoltageToAgree(Sign.REVERSED, "state column shows", where);
            notes.add("the state column shows that positive current discharges, so its sign was turned");
            return Sign.REVERSED;
        }
        if (dischargingA > 0) {
            if (isSigned() || (stateSteps.count() >= LEAST_STEPS && stateSteps.opposes())) {
                throw where.error("the state column contradicts the current or the voltage: " + figures, ASK);
            }
            notes.add("the current has no sign, so the state column gave it one");
            return Sign.FROM_STATE;
        }
        requireVoltageToAgree(Sign.KEPT, "state column shows", where);
        if (10 * (charging - positiveCharging + positiveDischarging) > charging + discharging) {
            notes.add("the state column and the current disagree: " + figures + ". The current was used");
        }
        return Sign.KEPT;
    }

    private void requireVoltageToAgree(Sign sign, String witness, Location where) {
        if (steps.count() >= LEAST_STEPS && (sign == Sign.KEPT ? steps.opposes() : steps.agrees())) {
            throw where.error(
                    "the " + witness + " that positive current " + (sign == Sign.KEPT ? "charges" : "discharges")
                            + ", but the voltage shows the opposite: " + steps.bothFigures(),
                    ASK);
        }
    }

    /** Whether the current goes both ways within steps of discharge, as in a drive cycle that brakes. */
    private boolean isSigned() {
        return Math.abs(dischargingA) < 0.96 * dischargingSizeA;
    }
}
