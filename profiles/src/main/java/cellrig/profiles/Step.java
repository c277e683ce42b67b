package cellrig.profiles;

import cellrig.formats.Location;
import java.util.List;

/** A node of a profile: one action, or a group of steps. */
sealed interface Step {
    long LONGEST_MS = 366L * 24 * 3600 * 1000;
    long LONGEST_OPEN_LOOP_MS = 30L * 24 * 3600 * 1000;

    Location where();

    Ending ending();

    /** Drives the cell until it ends. */
    record Action(Location where, Ending ending, String label, Drive drive, AtLimit atMin, AtLimit atMax)
            implements Step {}

    /**
     * Plays its steps in order, so many times or until it ends.
     *
     * @param wholeFile whether these are all the steps of a profile
     */
    record Group(Location where, Ending ending, List<Step> steps, int repeats, boolean wholeFile) implements Step {}

    /**
     * A step ends at the first of its conditions, or when its time is up.
     *
     * @param timeUpFails whether the time is only a guard, for a step whose conditions should come first
     */
    record Ending(List<Condition> until, long afterMs, boolean timeUpFails) {
        static final Ending NEVER = new Ending(List.of(), Long.MAX_VALUE / 2, false);
    }
}
