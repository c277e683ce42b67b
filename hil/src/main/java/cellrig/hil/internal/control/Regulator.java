package cellrig.hil.internal.control;

import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.profiles.Demand;
import cellrig.rigs.Channel;

/** Turns what the profile demands into the one thing that every cycler can do: a current with a voltage bound. */
final class Regulator {
    /** How far past a cut-off the cycler may go, per cell, so that the host can see it being crossed. */
    private static final Range OVERRUN_V = new Range(0.005, 0.025);

    private final Range cutOffV;
    private final Range stopBoundsV;
    private final VoltageHold hold;
    private double lastA;

    Regulator(Channel channel, Instrument instrument, long lagMs) {
        int cells = channel.seriesCells();
        Range limitsV = channel.limits().voltageV();
        cutOffV = channel.cell().voltageV().times(cells);
        Range overrunV = OVERRUN_V.times(cells);
        double toleranceV = instrument.voltage().tolerance();
        stopBoundsV = new Range(
                -beyond(-cutOffV.low(), -limitsV.low(), overrunV, toleranceV),
                beyond(cutOffV.high(), limitsV.high(), overrunV, toleranceV));
        hold = new VoltageHold(channel, instrument, lagMs);
    }

    /** {@code voltageV} is the latest that was not in doubt. */
    Setpoint setpoint(Demand demand, RecordedRow row, double voltageV, long timeMs) {
        if (demand.mode() == Demand.Mode.VOLTAGE) {
            Setpoint held = hold.setpoint(demand.value(), row, voltageV, lastA, timeMs);
            lastA = held.currentA();
            return held;
        }
        hold.end();
        // The profile was checked against the limits at the cut-offs, so the voltage is taken no further than those.
        lastA = switch (demand.mode()) {
            case POWER -> demand.value() / Math.max(voltageV, cutOffV.low());
            case RESISTANCE -> Math.min(voltageV, cutOffV.high()) / demand.value();
            default -> demand.value();
        };
        double ceilingV = demand.clampsAtMax() ? Math.min(cutOffV.high(), stopBoundsV.high()) : stopBoundsV.high();
        double floorV = demand.clampsAtMin() ? Math.max(cutOffV.low(), stopBoundsV.low()) : stopBoundsV.low();
        return new Setpoint(lastA, lastA > 0 ? ceilingV : floorV);
    }

    /**
     * Short of a limit that lies past the cut-off, if possible by what the voltmeter may add. Just past a limit that
     * does not, so that it trips as it should.
     */
    private static double beyond(double cutOffV, double limitV, Range overrunV, double toleranceV) {
        double marginV = limitV - cutOffV;
        return marginV > 0
                ? cutOffV + Math.min(overrunV.clamp(marginV - toleranceV), marginV / 2)
                : limitV + overrunV.high();
    }
}
