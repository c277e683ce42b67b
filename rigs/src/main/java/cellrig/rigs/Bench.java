package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.sim.FaultSchedule;
import cellrig.drivers.sim.SimulatedBattery;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.time.MonotonicClock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The simulated devices behind a rig: one chamber, and a cycler with its battery for each channel. */
record Bench(Map<Channel, SimulatedCycler> cyclers, SimulatedChamber chamber, MonotonicClock clock) {
    /** A run that is resumed has had its faults. */
    static Bench of(List<Channel> channels, Start start, MonotonicClock clock, boolean withFaults) {
        Simulation first = channels.get(0).simulation();
        double temperatureC = start.temperatureC().orElse(first.temperatureC());
        boolean faulty = withFaults && start.resumedSocs().isEmpty();
        List<FaultSchedule.Entry> ofChamber = channels.stream()
                .flatMap(channel -> channel.simulation().faultsOf(ScheduledFault.Device.CHAMBER).stream())
                .distinct()
                .toList();
        SimulatedChamber chamber =
                new SimulatedChamber(temperatureC, new FaultSchedule(faulty ? ofChamber : List.of(), clock), clock);
        Map<Channel, SimulatedCycler> cyclers = new LinkedHashMap<>();
        for (Channel channel : channels) {
            Simulation own = channel.simulation();
            SimulatedBattery battery = new SimulatedBattery(
                    channel.cell().physics(),
                    channel.seriesCells(),
                    start.socOf(channel).orElse(own.soc()),
                    temperatureC);
            cyclers.put(
                    channel,
                    new SimulatedCycler(
                            own.cycler(),
                            battery,
                            chamber,
                            new FaultSchedule(faulty ? own.faultsOf(ScheduledFault.Device.CYCLER) : List.of(), clock),
                            clock,
                            start.seed() + 1_000_003L * cyclers.size()));
        }
        return new Bench(cyclers, chamber, clock);
    }

    SimulatedCycler cycler(Channel channel) {
        return requireNonNull(cyclers.get(channel));
    }
}
