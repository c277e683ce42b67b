package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.Device;
import cellrig.drivers.Driver;
import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.emulation.FaultyEmulator;
import cellrig.drivers.emulation.SharedBus;
import cellrig.drivers.link.Address;
import cellrig.drivers.map.MapDrivers;
import cellrig.drivers.sim.FaultSchedule;
import cellrig.drivers.sim.SimulatedMonitor;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts an emulator behind each of a rig's ports, and writes the rig file that reaches them. */
final class Wiring {
    /** Past the usual timeouts, yet short enough that a run can ride through one such frame. */
    private static final Duration LATE_FOR_A_CYCLER = Duration.ofMillis(300);

    private static final Duration LATE_FOR_OTHERS = Duration.ofMillis(1200);

    private final Rig rig;
    /** The emulators on each port. Devices share one if they name the same, unless that name is plain "emulated". */
    private final Map<String, List<Emulator>> byPort = new LinkedHashMap<>();

    private final Map<YamlMap, Map<Driver.EmulatedPort, String>> portsByDevice = new HashMap<>();
    private final Map<String, String> served = new HashMap<>();

    /** Gives a port to an emulator, and tells its path or number. */
    interface Server {
        String serve(Address address, Emulator emulator) throws IOException;
    }

    Wiring(Rig rig, Bench bench) {
        this.rig = rig;
        rig.channels()
                .forEach(channel -> add(
                        channel.cycler(),
                        bench.cycler(channel),
                        bench.cycler(channel).faults()));
        rig.channels()
                .forEach(channel -> channel.monitor()
                        .ifPresent(slot -> add(
                                slot,
                                new SimulatedMonitor(bench.cycler(channel)),
                                new FaultSchedule(
                                        channel.simulation().faultsOf(ScheduledFault.Device.MONITOR), bench.clock()))));
        rig.chamber()
                .ifPresent(slot -> add(slot, bench.chamber(), bench.chamber().faults()));
    }

    String rigText(Server server) throws IOException {
        StringBuilder text = new StringBuilder(Emulation.HEADER + "\n");
        for (Channel channel : rig.channels()) {
            String indent = channel.name().isEmpty() ? "" : "    ";
            text.append(
                    channel.name().isEmpty()
                            ? ""
                            : (channel.equals(rig.channels().get(0)) ? "channels:\n" : "") + "  - name: "
                                    + YamlValue.scalar(channel.name()) + "\n");
            text.append(
                    indent + "cell: " + YamlValue.scalar(channel.cell().file().absoluteName()) + "\n");
            text.append(indent + "series: " + channel.seriesCells() + "\n");
            text.append(indent + "cycler: " + settings(channel.cycler().settings(), server) + "\n");
            if (channel.monitor().isPresent()) {
                text.append(
                        indent + "monitor: " + settings(channel.monitor().get().settings(), server) + "\n");
            }
            text.append(indent + "limits: " + channel.limits().toYaml() + "\n");
        }
        if (rig.chamber().isPresent()) {
            text.append("chamber: " + settings(rig.chamber().get().settings(), server) + "\n");
        }
        return text + rig.sharedSettingsYaml();
    }

    private <D extends Device, S extends D> void add(Slot<D, S> slot, S simulated, FaultSchedule faults) {
        Driver.Attachment<D, S> attachment = slot.attachment();
        if (attachment == null) {
            throw slot.settings()
                    .location()
                    .error(
                            "the driver 'sim' has no wire protocol to serve",
                            "Use a rig with real drivers, such as 'sim-modbus'.");
        }
        Map<Driver.EmulatedPort, String> ports = new LinkedHashMap<>();
        for (Driver.EmulatedPort port : attachment.emulate(simulated)) {
            String name =
                    port.address().name() + (slot.identity().isEmpty() ? " of device " + portsByDevice.size() : "");
            byPort.computeIfAbsent(name, any -> new ArrayList<>())
                    .add(new FaultyEmulator(
                            port.emulator(),
                            faults,
                            simulated instanceof Cycler ? LATE_FOR_A_CYCLER : LATE_FOR_OTHERS));
            ports.put(port, name);
        }
        if (ports.isEmpty() && slot.hasWireOrIsSimulated()) {
            throw slot.settings().location().error("this driver has no emulator", "Use it on its real device.");
        }
        portsByDevice.put(slot.settings(), ports);
    }

    private String settings(YamlMap device, Server server) throws IOException {
        Map<String, String> changes = new HashMap<>();
        for (Map.Entry<Driver.EmulatedPort, String> port :
                requireNonNull(portsByDevice.get(device)).entrySet()) {
            Address address = port.getKey().address();
            if (!served.containsKey(port.getValue())) {
                served.put(
                        port.getValue(),
                        server.serve(address, new SharedBus(requireNonNull(byPort.get(port.getValue())))));
            }
            changes.put(port.getKey().key(), requireNonNull(served.get(port.getValue())));
            if (address instanceof Address.Tcp) {
                changes.put("host", InetAddress.getLoopbackAddress().getHostAddress());
            }
        }
        device.optional("map")
                .ifPresent(
                        map -> changes.put("map", map.file(MapDrivers.library()).absoluteName()));
        // An emulator has no adapter to echo.
        device.optional("echo").ifPresent(echo -> changes.put("echo", "false"));
        return device.toYaml(changes);
    }
}
