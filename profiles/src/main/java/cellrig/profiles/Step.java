package cellrig.profiles;

import cellrig.formats.Location;
import java.util.List;

/** A node of a profile: one action, or a group of steps. */
sealed interface Step {
    long LONGEST_MS = 366L * 24 * 3600 * 1000;
    long LONGEST_OPEN_LOOP_MS = 30L * 24 * 3600 * 1000;

    Location where();

    EndConditions ending();

    /** Drives the cell until it ends. */
    record Action(Location where, EndConditions ending, String label, Load load, CutOffAction atMin, CutOffAction atMax)
            implements Step {}

    /** Plays its steps in order, so many times or until it ends. */
    record Group(Location where, EndConditions ending, List<Step> steps, int repeats) implements Step {}

    /**
     * A step ends at the first of its conditions, or when its time is up.
     *
     * @param timeUpFails whether the time is only a guard, for a step whose conditions should come first
     */
    record EndConditions(List<Condition> until, long afterMs, boolean timeUpFails) {
        static final EndConditions NEVER = new EndConditions(List.of(), Long.MAX_VALUE / 2, false);
    }
}
