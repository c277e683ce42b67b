package cellrig.rigs;

import cellrig.formats.Range;
import cellrig.rigs.internal.rigfile.SupervisionConfig;
import java.time.Duration;
import java.util.Optional;

/** What a rig file says of how a channel is watched, beyond its {@link Limits}. */
public final class Supervision {
    private final SupervisionConfig config;

    /** The checks of readings that are inside the limits, but may not be true. A later version may add some. */
    public enum Check {
        VOLTAGE_JUMP,
        FROZEN_VOLTAGE,
        FROZEN_CURRENT,
        FROZEN_TEMPERATURE,
        CURRENT_TRACKING,
        RESTING_VOLTAGE,
        CHAMBER_DRIFT
    }

    /** What a check does when it finds something. */
    public enum Response {
        TRIP,
        WARN,
        OFF
    }

    Supervision(SupervisionConfig config) {
        this.config = config;
    }

    public Response response(Check check) {
        return config.responses().getOrDefault(check, Response.TRIP);
    }

    /** How long the cycler may be out of reach before the run ends. Zero if no outage is ridden through. */
    public Duration longestOutage(boolean underLoad) {
        return underLoad && !config.outageUnderLoad() ? Duration.ZERO : config.longestOutage();
    }

    /** What the cell or pack must read before a plan's first current. */
    public Optional<Range> startVoltageV() {
        return config.startVoltageV();
    }
}
