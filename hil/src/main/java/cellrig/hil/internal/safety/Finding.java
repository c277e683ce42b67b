package cellrig.hil.internal.safety;

import cellrig.rigs.Supervision;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a check has found.
 *
 * @param sinceMs the test time from which the samples may be wrong; {@link #NOW} if only the latest is in question
 */
public record Finding(Kind kind, String reason, long sinceMs) {
    static final long NOW = Long.MAX_VALUE;

    /** Every check. Those with a {@link Supervision.Check} can be turned down in the rig file; the others always trip. */
    public enum Kind {
        NO_CELL,
        VOLTAGE_LIMIT,
        CELL_VOLTAGE_LIMIT,
        CURRENT_LIMIT,
        TEMPERATURE_LIMIT,
        TEMPERATURE_RISE,
        TEMPERATURE_LOST,
        START_VOLTAGE,
        SETPOINT_LIMIT,
        COLD_CHARGE,
        CYCLER_ALARM,
        OUTPUT_LOST,
        CHAMBER_TEMPERATURE,
        CHAMBER_ALARM,
        CHAMBER_SETPOINT,
        CHAMBER_STOPPED,
        VOLTAGE_JUMP(Supervision.Check.VOLTAGE_JUMP),
        FROZEN_VOLTAGE(Supervision.Check.FROZEN_VOLTAGE),
        FROZEN_CURRENT(Supervision.Check.FROZEN_CURRENT),
        FROZEN_TEMPERATURE(Supervision.Check.FROZEN_TEMPERATURE),
        CURRENT_TRACKING(Supervision.Check.CURRENT_TRACKING),
        RESTING_VOLTAGE(Supervision.Check.RESTING_VOLTAGE),
        CHAMBER_DRIFT(Supervision.Check.CHAMBER_DRIFT);

        private final Supervision.@Nullable Check setting;

        Kind() {
            this(null);
        }

        Kind(Supervision.@Nullable Check setting) {
            this.setting = setting;
        }

        /** As rig files and events spell it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Whether the cell may be hot, so that the chamber must not warm it. */
        public boolean isThermal() {
            return this == TEMPERATURE_LIMIT
                    || this == TEMPERATURE_RISE
                    || this == TEMPERATURE_LOST
                    || this == FROZEN_TEMPERATURE;
        }

        Supervision.Response response(Supervision supervision) {
            return setting == null ? Supervision.Response.TRIP : supervision.response(setting);
        }
    }

    Finding(Kind kind, String reason) {
        this(kind, reason, NOW);
    }
}
