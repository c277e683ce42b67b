package cellrig.hil.loop;

import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import cellrig.profiles.Demand;
import cellrig.rigs.Channel;

/** Turns what the profile demands into the one thing that every cycler can do: a current with a voltage bound. */
final class Regulator {
    /** How far past a cut-off the cycler may go, per cell, so that the host can see it being crossed. */
    private static final double OVERRUN_V = 0.025;
    /** A hold turns round only once the voltage is this far on the other side, per cell. */
    private static final double HOLD_BAND_V = 0.005;

    private final Range cutOffV;
    private final Range stopBoundsV;
    private final Range limitsA;
    private final Range holdA;
    private final double holdBandV;
    private double lastA;

    Regulator(Channel channel) {
        int cells = channel.seriesCells();
        Range limitsV = channel.limits().voltageV();
        cutOffV = channel.cell().voltageV().times(cells);
        stopBoundsV = new Range(
                -beyond(-cutOffV.low(), -limitsV.low(), OVERRUN_V * cells),
                beyond(cutOffV.high(), limitsV.high(), OVERRUN_V * cells));
        limitsA = channel.limits().currentA();
        holdA = new Range(
                limitsA.clamp(channel.cell().currentA().low()),
                limitsA.clamp(channel.cell().currentA().high()));
        holdBandV = HOLD_BAND_V * cells;
    }

    Setpoint setpoint(Demand demand, double voltageV) {
        if (demand.mode() == Demand.Mode.VOLTAGE) {
            boolean keepsDirection = lastA != 0 && Math.abs(demand.value() - voltageV) <= holdBandV;
            boolean charges = keepsDirection ? lastA > 0 : demand.value() > voltageV;
            lastA = charges ? holdA.high() : holdA.low();
            return new Setpoint(lastA, demand.value());
        }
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

    /** Short of the limit if that lies past the cut-off; just past it otherwise, so that it trips as it should. */
    private static double beyond(double cutOffV, double limitV, double overrunV) {
        return limitV > cutOffV ? Math.min(cutOffV + overrunV, (cutOffV + limitV) / 2) : limitV + overrunV;
    }
}
