package cellrig.drivers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures a pack's cells, as a battery management system does. It is only ever read. */
public interface CellMonitor extends Device {
    Reading read() throws DeviceException;

    /**
     * One measurement. Either list may be empty.
     *
     * @param soc the monitor's own estimate, or NaN
     * @param alarm its own complaint, or null
     */
    record Reading(
            List<Double> cellV,
            List<Double> temperatureC,
            double soc,
            @Nullable String alarm) {}
}
