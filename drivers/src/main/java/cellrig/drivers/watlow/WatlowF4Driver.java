package cellrig.drivers.watlow;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusServer;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.YamlMap;
import java.time.Duration;
import java.util.List;

/** The settings of {@code watlow-f4}. */
public final class WatlowF4Driver implements Driver<Chamber, SimulatedChamber> {
    /** Watlow gives no timing, so these are generous. */
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(20), Duration.ofMillis(700));

    @Override
    public Attachment<Chamber, SimulatedChamber> read(YamlMap settings) {
        settings.only("driver", "port", "baud", "parity", "stop_bits", "echo", "unit", "gap", "timeout");
        return new F4(
                Address.serial(settings, 9600),
                settings.optional("unit").map(unit -> unit.integer(1, 247)).orElse(1),
                PACE.with(settings));
    }

    private record F4(Address address, int unit, Link.Pace pace) implements Attachment<Chamber, SimulatedChamber> {
        @Override
        public Chamber connect(Links links) throws DeviceException {
            return new WatlowF4(new ModbusClient(
                    links.open(address), Framing.RTU, unit, pace, new ModbusClient.Block(WatlowF4.TEMPERATURE, 3)));
        }

        @Override
        public List<EmulatedPort> emulate(SimulatedChamber simulated) {
            return List.of(new EmulatedPort(
                    "port", address, new ModbusServer(Framing.RTU, new WatlowF4Emulator(simulated, unit))));
        }
    }
}
