package cellrig.hil.internal.control;

import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.rigs.Channel;

/**
 * Chooses the direction and the bound of a hold. The voltmeter and the cycler's own regulation may disagree, so a
 * reading a little past the voltage is no reason to turn round.
 */
final class VoltageHold {
    /** How long the voltage must be clearly on the wrong side, beyond the lag. Also how long a monitor takes to show a change. */
    private static final long SETTLES_MS = 2000;

    private final int cells;
    private final Range cellV;
    private final Range currentsA;
    private final double toleranceV;
    private final long settlesMs;
    private double targetV = Double.NaN;
    private double boundV;
    private boolean charges;
    private long rightSideMs;
    private long boundMs;

    VoltageHold(Channel channel, Instrument instrument, long lagMs) {
        cells = channel.seriesCells();
        cellV = channel.cell().voltageV();
        Range limitsA = channel.limits().currentA();
        currentsA = new Range(
                limitsA.clamp(channel.cell().currentA().low()),
                limitsA.clamp(channel.cell().currentA().high()));
        toleranceV = instrument.voltage().tolerance();
        settlesMs = lagMs + SETTLES_MS;
    }

    /** {@code beforeA} is the setpoint before this one. */
    Setpoint setpoint(double wantedV, RecordedRow row, double voltageV, double beforeA, long timeMs) {
        double belowV = wantedV - voltageV;
        boolean begins = wantedV != targetV;
        boolean isWrongSide = (charges ? -belowV : belowV) > toleranceV;
        rightSideMs = isWrongSide && !begins ? rightSideMs : timeMs;
        if (begins || timeMs - rightSideMs > settlesMs) {
            targetV = wantedV;
            boolean goesOn = begins && beforeA != 0 && Math.abs(belowV) <= toleranceV;
            charges = wantedV >= cells * cellV.high()
                    || (wantedV > cells * cellV.low() && (goesOn ? beforeA > 0 : belowV > 0));
            rightSideMs = timeMs;
            boundV = wantedV;
            protectCells(row, timeMs);
        } else if (timeMs - boundMs > settlesMs
                && (charges ? row.maxCellV() > cellV.high() : row.minCellV() < cellV.low())) {
            protectCells(row, timeMs);
        }
        return new Setpoint(charges ? currentsA.high() : currentsA.low(), boundV);
    }

    void end() {
        targetV = Double.NaN;
    }

    /** A pack is held no further than where its leading cell reaches the cut-off. */
    private void protectCells(RecordedRow row, long timeMs) {
        double reachedV =
                row.voltageV() + cells * (charges ? cellV.high() - row.maxCellV() : cellV.low() - row.minCellV());
        if (cells > 1 && (charges ? reachedV < boundV : reachedV > boundV)) {
            boundV = reachedV;
        }
        boundMs = timeMs;
    }
}
