package cellrig.drivers;

import org.jspecify.annotations.Nullable;

/** Holds the air round the cell at a temperature. */
public interface Chamber extends Device {
    /** Measures. This changes no setting. */
    Reading read() throws DeviceException;

    /** Writes the setpoint if it differs, and reads it back. */
    void setTemperature(double celsius) throws DeviceException;

    /** As {@link #setTemperature}, on the way to safety: it never starts a chamber that is stopped. */
    default void park(double celsius) throws DeviceException {
        setTemperature(celsius);
    }

    /** Whether it has a sensor. If it has, a reading that is not a number trips the run. */
    default boolean measuresTemperature() {
        return true;
    }

    /**
     * One measurement.
     *
     * @param alarm the device's own complaint, or null
     * @param stopped whether it says that it is not controlling its air
     */
    record Reading(
            double temperatureC, double setpointC, @Nullable String alarm, boolean stopped) {
        /** From a chamber that runs, or cannot say. */
        public Reading(double temperatureC, double setpointC, @Nullable String alarm) {
            this(temperatureC, setpointC, alarm, false);
        }
    }
}
