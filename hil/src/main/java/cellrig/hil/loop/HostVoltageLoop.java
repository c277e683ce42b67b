package cellrig.hil.loop;

import cellrig.drivers.Setpoint;
import cellrig.estimators.model.Numerics;
import cellrig.formats.RecordedRow;
import cellrig.rigs.Channel;
import org.jspecify.annotations.Nullable;

/** Holds a voltage bound for a cycler that cannot: each tick, it allows the current that would just reach the bound. */
final class HostVoltageLoop {
    /** Per cell and C-rate, until a step of current has shown the real value. */
    private static final double UNTRIED_V = 0.05;

    private static final double LEAST_V = 0.02;
    private static final double TELLING_C_RATE = 0.2;
    /** The voltage goes on moving after the first sample of a step. */
    private static final double CAUTION = 2;

    private final double capacityAh;
    private final double leastOhm;
    private double ohm;
    private @Nullable RecordedRow last;

    HostVoltageLoop(Channel channel) {
        capacityAh = channel.cell().model().capacityAh();
        leastOhm = LEAST_V * channel.seriesCells() / capacityAh;
        ohm = UNTRIED_V * channel.seriesCells() / capacityAh;
    }

    Setpoint limit(Setpoint wanted, RecordedRow row) {
        if (last != null && Math.abs(row.currentA() - last.currentA()) > TELLING_C_RATE * capacityAh) {
            ohm = Math.max(leastOhm, CAUTION * (row.voltageV() - last.voltageV()) / (row.currentA() - last.currentA()));
        }
        last = row;
        double reachingA = row.currentA() + (wanted.boundV() - row.voltageV()) / ohm;

        return new Setpoint(
                Numerics.clamp(reachingA, Math.min(0, wanted.currentA()), Math.max(0, wanted.currentA())),
                wanted.boundV());
    }
}
