package cellrig.drivers;

/** Charges and discharges one cell or pack. Positive current charges. */
public interface Cycler extends Device {
    /** The most that the device can do. This changes no setting. */
    Ratings ratings() throws DeviceException;

    /** Measures. This changes no setting. */
    CyclerReading read() throws DeviceException;

    /** Takes control with the output off, then sets the device's own protection and reads it back. */
    void arm(Protection protection) throws DeviceException;

    /** Drives the cell from now on. The first call after {@link #arm} switches the output on. */
    void apply(Setpoint setpoint) throws DeviceException;

    /** Sends "off". Only {@link #read} can tell that the output is off. */
    void switchOff() throws DeviceException;

    /** Hands control back to the front panel. Call it only once the output is known to be off. */
    void release() throws DeviceException;

    /** Whether the device switches itself off when it hears nothing for {@link Protection#watchdog}. */
    boolean hasWatchdog();

    /** Whether it holds a {@link Setpoint#boundV} by itself. If not, the host tapers the current. */
    default boolean boundsVoltage() {
        return true;
    }

    /** How long a tick with a change of direction keeps its bus busy, as a multiple of one {@link #read}. */
    default double busiestTickInReads() {
        return 2.5;
    }

    /** A device's highest voltage, and its highest current in either direction. */
    record Ratings(double voltageV, double currentA) {}
}
