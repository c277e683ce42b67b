package cellrig.drivers;

import org.jspecify.annotations.Nullable;

/** Holds the air round the cell at a temperature. */
public interface Chamber extends Device {
    /** Measures. This changes no setting. */
    Reading read() throws DeviceException;

    /** Writes the setpoint if it differs, and reads it back. */
    void setTemperature(double celsius) throws DeviceException;

    /**
     * One measurement.
     *
     * @param alarm the device's own complaint, or null
     */
    record Reading(
            double temperatureC, double setpointC, @Nullable String alarm) {}
}
