package cellrig.rigs;

import cellrig.drivers.sim.SimulatedBattery;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.time.MonotonicClock;

/** The simulated devices of a rig, with the battery between them. */
record SimulatedBench(SimulatedCycler cycler, SimulatedChamber chamber) {
    static SimulatedBench of(Rig rig, Simulation simulation, Start start, MonotonicClock clock) {
        double temperatureC = start.temperatureC().orElse(simulation.temperatureC());
        SimulatedChamber chamber = new SimulatedChamber(temperatureC, clock);
        SimulatedBattery battery = new SimulatedBattery(
                rig.cell().physics(), rig.seriesCells(), start.soc().orElse(simulation.soc()), temperatureC);
        return new SimulatedBench(
                new SimulatedCycler(simulation.cycler(), battery, chamber, clock, start.seed()), chamber);
    }
}
