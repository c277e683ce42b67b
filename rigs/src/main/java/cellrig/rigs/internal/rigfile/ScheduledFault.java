package cellrig.rigs.internal.rigfile;

import cellrig.drivers.sim.Fault;
import cellrig.drivers.sim.FaultSchedule;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.rigs.Rig;

/** One entry of a rig file's {@code faults}. */
public record ScheduledFault(FaultSchedule.Entry entry, Device device, Location where) {
    private static final double RESTART_S = 1;

    public enum Device {
        CYCLER,
        CHAMBER,
        MONITOR
    }

    static ScheduledFault read(YamlValue value) {
        YamlMap map = value.map().only("fault", "device", "at", "for");
        Fault fault = map.required("fault", "unplugged").choice(Fault.class);
        Device device = map.optional("device")
                .map(name -> name.choice(Device.class))
                .orElse(fault == Fault.DEAD_CHAMBER ? Device.CHAMBER : Device.CYCLER);
        boolean suits = switch (device) {
            case CYCLER -> fault != Fault.DEAD_CHAMBER;
            case CHAMBER -> fault.suitsChamber();
            case MONITOR -> fault.needsWire();
        };
        if (!suits) {
            throw map.location()
                    .error("this device cannot have that fault", "Remove 'device', or choose another fault.");
        }
        double fromS = map.required("at", "10 minutes").quantity(Dimension.TIME).value();
        double forS =
                map.optional("for").map(time -> time.positive(Dimension.TIME)).orElse(Double.POSITIVE_INFINITY);
        return new ScheduledFault(
                new FaultSchedule.Entry(fault, fromS, fromS + (fault == Fault.RESTART ? RESTART_S : forS)),
                device,
                map.location());
    }

    void requirePossible(Rig.Kind kind, boolean hasChamber) {
        if (kind == Rig.Kind.SIMULATED && entry.fault().needsWire()) {
            throw where.error(
                    "the driver 'sim' has no wire to spoil",
                    "Use a real driver with 'port: emulated', and 'time: simulated' under 'simulation'.");
        }
        if (device == Device.CHAMBER && !hasChamber) {
            throw where.error("the rig has no chamber", "Add one, or remove the fault.");
        }
    }
}
