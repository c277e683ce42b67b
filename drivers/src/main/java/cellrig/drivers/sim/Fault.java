package cellrig.drivers.sim;

/** Something that can be made to go wrong with a simulated device. */
public enum Fault {
    /** The device acts, but its reply is lost. */
    DROPPED_FRAMES,
    LATE_FRAMES,
    CUT_FRAMES,
    CORRUPTED_FRAMES,
    /** Each request comes back ahead of its reply. */
    ECHOED_FRAMES,
    /** The device hears nothing. */
    UNPLUGGED,
    /** A cycler comes back with its output off and under local control; a chamber with its setpoint at 25 °C. */
    RESTART,
    STUCK_VOLTAGE,
    STUCK_CURRENT,
    STUCK_TEMPERATURE,
    NOISY_VOLTAGE,
    NOISY_CURRENT,
    REVERSED_POLARITY,
    /** The cell heats itself by 12 K a minute. */
    OVERHEATING,
    /** The chamber answers, but its air drifts to the room's. */
    DEAD_CHAMBER,
    /** A channel obeys and answers nothing, yet the frames on its bus still feed a watchdog that it shares. */
    DEAF,
    /** The sensor on the cell, or the chamber's own, gives NaN. */
    LOST_TEMPERATURE,
    /** The voltage reads 150 mV too high. */
    VOLTAGE_STEP;

    public boolean needsWire() {
        return compareTo(UNPLUGGED) <= 0 || this == DEAF;
    }

    public boolean suitsChamber() {
        return needsWire() || this == RESTART || this == DEAD_CHAMBER || this == LOST_TEMPERATURE;
    }
}
