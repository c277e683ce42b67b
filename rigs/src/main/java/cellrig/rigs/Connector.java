package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.Device;
import cellrig.drivers.DeviceException;
import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.emulation.EmulatorHost;
import cellrig.drivers.emulation.MemoryWire;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.sim.SimulatedMonitor;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.SimulatedClock;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Opens a rig's devices, or stands up the simulated ones. */
final class Connector {
    private static final Duration WIRE_LATENCY = Duration.ofMillis(1);

    private Connector() {}

    static Connection simulate(Rig rig, List<Channel> channels, Start start, boolean withFaults) {
        Bench bench = Bench.of(channels, start, new SimulatedClock(start.speed()), withFaults);
        Map<Channel, Cycler> cyclers = new LinkedHashMap<>();
        bench.cyclers()
                .forEach((channel, cycler) -> cyclers.put(
                        channel,
                        channel.hasMonitor()
                                ? new Monitored(cycler, new SimulatedMonitor(cycler), bench.clock())
                                : cycler));
        return new Connection(
                cyclers, rig.chamber().map(slot -> bench.chamber()), bench.clock(), bench.cyclers(), () -> {});
    }

    static Connection real(Rig rig) throws DeviceException {
        return overWires(rig, rig, Links.real(), MonotonicClock.REAL, Map.of(), () -> {});
    }

    /** The real drivers against emulators in this process: over pseudo-terminals and loopback, or in memory. */
    static Connection emulated(Rig rig, Start start) throws DeviceException {
        if (rig.isRealTime()) {
            Bench bench = Bench.of(rig.channels(), start, MonotonicClock.REAL, true);
            Emulation emulation = serve(rig, bench);
            return overWires(
                    rig,
                    rig.rewired(emulation.rigText()),
                    Links.real(),
                    bench.clock(),
                    bench.cyclers(),
                    emulation::close);
        }
        Bench bench = Bench.of(rig.channels(), start, new SimulatedClock(start.speed()), true);
        List<Emulator> emulators = new ArrayList<>();
        String text = wire(rig, bench, (address, emulator) -> {
            emulators.add(emulator);
            return Integer.toString(emulators.size());
        });
        Links links = Links.simulated(
                bench.clock(),
                address -> () -> new MemoryWire(
                        emulators.get(
                                (address instanceof Address.Tcp tcp ? tcp.port() : Integer.parseInt(address.name()))
                                        - 1),
                        bench.clock(),
                        () -> WIRE_LATENCY));
        return overWires(rig, rig.rewired(text), links, bench.clock(), bench.cyclers(), () -> {});
    }

    static Emulation serve(Rig rig, Bench bench) throws DeviceException {
        EmulatorHost host = new EmulatorHost();
        try {
            return new Emulation(
                    wire(
                            rig,
                            bench,
                            (address, emulator) -> address instanceof Address.Tcp
                                    ? Integer.toString(host.serveTcp(emulator))
                                    : host.serveSerial(emulator)),
                    bench.cyclers(),
                    host);
        } catch (DeviceException | RuntimeException e) {
            host.close();
            throw e;
        }
    }

    private static String wire(Rig rig, Bench bench, Wiring.Server server) throws DeviceException {
        try {
            return new Wiring(rig, bench).rigText(server);
        } catch (IOException e) {
            throw new DeviceException("cannot emulate the rig: " + e.getMessage());
        }
    }

    /** {@code wired} has the ports to open; the result is by the channels of {@code rig}. */
    private static Connection overWires(
            Rig rig,
            Rig wired,
            Links links,
            MonotonicClock clock,
            Map<Channel, SimulatedCycler> truth,
            Runnable afterwards)
            throws DeviceException {
        List<Monitored> monitors = new ArrayList<>();
        Runnable closer = () -> {
            monitors.forEach(Monitored::close);
            links.close();
            afterwards.run();
        };
        try {
            Map<Channel, Cycler> cyclers = new LinkedHashMap<>();
            for (int i = 0; i < rig.channels().size(); i++) {
                Channel channel = wired.channels().get(i);
                Cycler cycler = connect(channel.cycler(), links);
                if (channel.monitor().isPresent() && !channel.onlyFollows()) {
                    monitors.add(new Monitored(cycler, connect(channel.monitor().get(), links), clock));
                    cycler = monitors.get(monitors.size() - 1);
                }
                cyclers.put(rig.channels().get(i), cycler);
            }
            return new Connection(
                    cyclers,
                    wired.chamber().isPresent()
                            ? Optional.of(connect(wired.chamber().get(), links))
                            : Optional.empty(),
                    clock,
                    truth,
                    closer);
        } catch (DeviceException | RuntimeException e) {
            closer.run();
            throw e;
        }
    }

    private static <D extends Device> D connect(Slot<D, ?> slot, Links links) throws DeviceException {
        return requireNonNull(slot.attachment()).connect(links);
    }
}
