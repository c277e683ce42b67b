package cellrig.hil.internal.control;

import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.estimators.model.Numerics;
import cellrig.formats.RecordedRow;
import cellrig.rigs.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Holds a voltage bound for a cycler that cannot. Far from the bound it allows the current that would just reach it.
 * Within the voltmeter's noise it only nudges the current, slowly enough for the instrument's lag.
 */
final class HostVoltageLoop {
    /** Per cell and C-rate, until a step of current has shown the real value. */
    private static final double UNTRIED_V = 0.05;

    private static final double LEAST_V = 0.02;
    private static final double TELLING_C_RATE = 0.2;
    private static final double STEADY_C_RATE = 0.05;

    /** The voltage goes on moving after the first sample of a step. */
    private static final double CAUTION = 2;

    private final double capacityAh;
    private final double leastOhm;
    private final double noiseV;
    private final double gain;
    private double ohm;
    private @Nullable RecordedRow last;
    private @Nullable RecordedRow beforeLast;
    private @Nullable RecordedRow steady;

    /** The latest setpoint, if it was cut back. */
    private @Nullable Setpoint tapered;

    HostVoltageLoop(Channel channel, Instrument instrument, long periodMs, long lagMs) {
        capacityAh = channel.cell().model().capacityAh();
        leastOhm = LEAST_V * channel.seriesCells() / capacityAh;
        ohm = UNTRIED_V * channel.seriesCells() / capacityAh;
        noiseV = instrument.voltage().scatter();
        gain = 0.5 * periodMs / lagMs;
    }

    /** A {@code suspect} reading may lower the current, but never raise it. */
    Setpoint limit(Setpoint wanted, RecordedRow row, boolean suspect) {
        if (!suspect) {
            learn(row);
        }
        double errorV = wanted.boundV() - row.voltageV();
        double allowedA = tapered != null && tapered.boundV() == wanted.boundV() && Math.abs(errorV) <= noiseV
                ? tapered.currentA() + gain * errorV / ohm
                : row.currentA() + errorV / ohm;
        if (suspect && tapered != null && Math.abs(allowedA) > Math.abs(tapered.currentA())) {
            allowedA = tapered.currentA();
        }
        Setpoint allowed = new Setpoint(
                Numerics.clamp(allowedA, Math.min(0, wanted.currentA()), Math.max(0, wanted.currentA())),
                wanted.boundV());
        tapered = allowed.currentA() == wanted.currentA() ? null : allowed;
        return allowed;
    }

    /** Voltage and current may be a tick apart, so only a reading between two like it is taken as a pair. */
    private void learn(RecordedRow row) {
        if (last != null && beforeLast != null && isNear(last, row) && isNear(last, beforeLast)) {
            double stepA = steady == null ? 0 : last.currentA() - steady.currentA();
            if (steady != null && Math.abs(stepA) > TELLING_C_RATE * capacityAh) {
                ohm = Math.max(Math.max(leastOhm, ohm / 2), CAUTION * (last.voltageV() - steady.voltageV()) / stepA);
            }
            steady = last;
        }
        beforeLast = last;
        last = row;
    }

    private boolean isNear(RecordedRow one, RecordedRow other) {
        return Math.abs(one.currentA() - other.currentA()) <= STEADY_C_RATE * capacityAh;
    }
}
