package cellrig.hil.internal.control;

import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.rigs.Channel;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How much current may flow towards a voltage limit, given that the host sees what it did only a lag later. At the
 * ends of the charge the voltage runs away meanwhile, and with long ticks by more than lies between cut-off and limit.
 */
final class LimitApproach {
    /** In volts per cell for the whole charge. Few models reach the knee at the empty end, so this is the least there. */
    private static final double USUAL_END_SLOPE_V = 30;

    private static final double END_SOC = 0.01;

    /** A model's curve is rounder than the cell's. */
    private static final double SLOPE_CAUTION = 2;

    private final Range limitsV;
    private final long lagMs;

    /** How far an ampere moves the voltage at each end, by its charge alone, before the host can act. */
    private final double fullOhm;

    private final double emptyOhm;

    /** Voltage and current may be a tick apart, so no one reading is trusted to be a pair. */
    private final Deque<RecordedRow> recent = new ArrayDeque<>();

    LimitApproach(Channel channel, Instrument instrument, long periodMs, long lagMs) {
        this.lagMs = lagMs;
        CellModel cell = channel.cell().model();
        Range hardV = channel.limits().voltageV();
        double scatterV = Math.min(instrument.voltage().scatter(), hardV.width() / 2);
        limitsV = new Range(hardV.low() + scatterV, hardV.high() - scatterV);
        double socPerA = (lagMs + periodMs) / 3.6e6 / cell.capacityAh();
        fullOhm = channel.seriesCells() * socPerA * slopeV(cell, 1 - END_SOC);
        emptyOhm = channel.seriesCells() * socPerA * Math.max(USUAL_END_SLOPE_V, slopeV(cell, 0));
    }

    void see(RecordedRow row) {
        recent.add(row);
        while (1000 * (row.timeS() - recent.getFirst().timeS()) > lagMs) {
            recent.removeFirst();
        }
    }

    /** The largest size of a current in this setpoint's direction, for a cell whose resistance is in this range. */
    double mostA(Setpoint setpoint, Range ohm) {
        boolean charges = setpoint.currentA() > 0;
        double sign = charges ? 1 : -1;
        // A bound beyond the limit is meant to trip it.
        double limitV =
                charges ? Math.max(limitsV.high(), setpoint.boundV()) : Math.min(limitsV.low(), setpoint.boundV());
        double endOhm = charges ? fullOhm : emptyOhm;
        double mostA = Double.POSITIVE_INFINITY;
        for (RecordedRow row : recent) {
            double roomV = sign * (limitV - row.voltageV());
            double flowingA = sign * row.currentA();
            // More current may cost much voltage, and less may give back little.
            double cellOhm = roomV > endOhm * flowingA ? ohm.high() : ohm.low();
            mostA = Math.min(mostA, (roomV + cellOhm * flowingA) / (cellOhm + endOhm));
        }
        return Math.max(0, mostA);
    }

    private static double slopeV(CellModel cell, double fromSoc) {
        return cell.bestCircuit()
                .map(Circuit::ocvV)
                .map(ocvV ->
                        SLOPE_CAUTION * Math.max(0, ocvV.at(fromSoc + END_SOC, 25) - ocvV.at(fromSoc, 25)) / END_SOC)
                .orElse(USUAL_END_SLOPE_V);
    }
}
