package cellrig.drivers.sim;

import cellrig.drivers.CellMonitor;
import java.util.List;
import java.util.stream.IntStream;

/** A battery management system on a simulated pack. Its own state of charge is a plain count, which runs 2 % fast. */
public final class SimulatedMonitor implements CellMonitor {
    private static final double COUNTING_ERROR = 1.02;

    private final SimulatedCycler pack;
    private final double startSoc;

    public SimulatedMonitor(SimulatedCycler pack) {
        this.pack = pack;
        startSoc = pack.trueSoc();
    }

    @Override
    public String identify() {
        return "simulated monitor";
    }

    /** The first cell is the lowest, the second the highest, and the others share the rest. */
    @Override
    public Reading read() {
        SimulatedBattery.State state = pack.trueState();
        int cells = pack.seriesCells();
        double otherV = (state.voltageV() - state.minCellV() - state.maxCellV()) / (cells - 2);
        List<Double> cellV = IntStream.range(0, cells)
                .mapToObj(cell -> cell == 0 ? state.minCellV() : cell == 1 ? state.maxCellV() : otherV)
                .toList();
        return new Reading(
                cellV,
                List.of(pack.faults().has(Fault.LOST_TEMPERATURE) ? Double.NaN : state.temperatureC()),
                Math.max(0, Math.min(1, startSoc + COUNTING_ERROR * (pack.trueSoc() - startSoc))),
                null);
    }
}
