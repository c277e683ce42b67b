package cellrig.hil.internal.control;

import cellrig.drivers.Instrument;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.hil.internal.safety.CurrentTrackingCheck;
import cellrig.hil.internal.safety.RecentSetpoints;
import cellrig.hil.loop.Sample;
import cellrig.rigs.Channel;

/** The voltage by which a profile is to judge a sample, which at the cut-offs is not always the one that was read. */
final class CutOffDetector {
    private final Range cellV;
    private final Range packV;
    private final int cells;
    private final Instrument instrument;
    private final RecentSetpoints setpoints;
    private long lastMs;

    CutOffDetector(Channel channel, Instrument instrument, long lagMs) {
        this.instrument = instrument;
        cells = channel.seriesCells();
        cellV = channel.cell().voltageV();
        packV = cellV.times(cells);
        setpoints = new RecentSetpoints(lagMs);
    }

    double voltageToJudge(Sample sample, long timeMs) {
        RecordedRow row = sample.row();
        // A hold has no setpoint, and no current can fall short of zero.
        setpoints.sending(Double.isNaN(sample.setpointA()) ? 0 : sample.setpointA());
        setpoints.confirmed(lastMs);
        lastMs = timeMs;
        Range askedA = setpoints.possibleA(timeMs);
        // A pack is at its cut-off as soon as any one of its cells is.
        if (row.currentA() < 0 && row.minCellV() <= cellV.low()) {
            return Math.min(row.voltageV(), cells * row.minCellV());
        }
        if (row.currentA() > 0 && row.maxCellV() >= cellV.high()) {
            return Math.max(row.voltageV(), cells * row.maxCellV());
        }
        // A voltmeter that reads a little short never sees the cut-off, but the cycler cuts the current back there.
        double cutOffV = askedA.low() > 0 ? packV.high() : packV.low();
        boolean heldBack = packV.contains(row.voltageV())
                && Math.abs(row.voltageV() - cutOffV) <= instrument.voltage().tolerance()
                && CurrentTrackingCheck.fallsShort(row.currentA(), askedA, instrument.current());
        return heldBack ? cutOffV : row.voltageV();
    }
}
