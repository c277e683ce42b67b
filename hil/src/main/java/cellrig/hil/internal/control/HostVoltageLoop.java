package cellrig.hil.internal.control;

import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.estimators.model.Numerics;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.rigs.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Holds a voltage bound for a cycler that cannot. Far from the bound it allows the current that would just reach it.
 * Once there it only nudges the current, slowly enough for the instrument's lag, unless the voltage is clearly past it.
 */
final class HostVoltageLoop {
    /** Per cell and C-rate, until a step of current has shown the real value. */
    private static final double UNTRIED_V = 0.05;

    /** The same, for where too much current is the greater harm. */
    private static final double UNTRIED_HIGH_V = 0.15;

    private static final double LEAST_V = 0.02;
    private static final double TELLING_C_RATE = 0.2;
    private static final double STEADY_C_RATE = 0.05;

    /** The voltage goes on moving after the first sample of a step. */
    private static final double CAUTION = 2;

    private final double capacityAh;
    private final double leastOhm;
    private final double highOhm;
    private final double noiseV;
    private final double gain;
    private final LimitApproach approach;
    private double ohm;
    private boolean hasLearned;
    private @Nullable RecordedRow last;
    private @Nullable RecordedRow beforeLast;
    private @Nullable RecordedRow steady;

    /** The latest setpoint, if it was cut back. */
    private @Nullable Setpoint tapered;

    HostVoltageLoop(Channel channel, Instrument instrument, long periodMs, long lagMs) {
        capacityAh = channel.cell().model().capacityAh();
        leastOhm = LEAST_V * channel.seriesCells() / capacityAh;
        ohm = UNTRIED_V * channel.seriesCells() / capacityAh;
        highOhm = UNTRIED_HIGH_V * channel.seriesCells() / capacityAh;
        noiseV = instrument.voltage().scatter();
        gain = 0.5 * periodMs / lagMs;
        approach = new LimitApproach(channel, instrument, periodMs, lagMs);
    }

    /** A {@code suspect} reading may lower the current, but never raise it. */
    Setpoint limit(Setpoint wanted, RecordedRow row, boolean suspect) {
        if (!suspect) {
            learn(row);
            approach.see(row);
        }
        double mostOhm = hasLearned ? ohm : highOhm;
        double errorV = wanted.boundV() - row.voltageV();
        double allowedA = row.currentA() + errorV / ohm;
        if (tapered != null && tapered.boundV() == wanted.boundV()) {
            double sign = Math.signum(wanted.currentA());
            double nudgedA = tapered.currentA() + gain * errorV / mostOhm;
            // Only what the noise cannot explain is worth a sharp cut, since the current comes back slowly.
            double pastV = -sign * errorV - noiseV;
            double cutA = row.currentA() - sign * pastV / ohm;
            allowedA = pastV > 0 && sign * cutA < sign * nudgedA ? cutA : nudgedA;
        }
        if (suspect && tapered != null && Math.abs(allowedA) > Math.abs(tapered.currentA())) {
            allowedA = tapered.currentA();
        }
        double safeA = approach.mostA(wanted, new Range(leastOhm, mostOhm));
        double mostA = Math.copySign(Math.min(Math.abs(wanted.currentA()), safeA), wanted.currentA());
        Setpoint allowed =
                new Setpoint(Numerics.clamp(allowedA, Math.min(0, mostA), Math.max(0, mostA)), wanted.boundV());
        tapered = allowed.currentA() == wanted.currentA() ? null : allowed;
        return allowed;
    }

    /** Voltage and current may be a tick apart, so only a reading between two like it is taken as a pair. */
    private void learn(RecordedRow row) {
        if (last != null && beforeLast != null && isNear(last, row) && isNear(last, beforeLast)) {
            double stepA = steady == null ? 0 : last.currentA() - steady.currentA();
            if (steady != null && Math.abs(stepA) > TELLING_C_RATE * capacityAh) {
                ohm = Math.max(Math.max(leastOhm, ohm / 2), CAUTION * (last.voltageV() - steady.voltageV()) / stepA);
                hasLearned = true;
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
