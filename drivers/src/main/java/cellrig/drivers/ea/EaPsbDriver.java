package cellrig.drivers.ea;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusServer;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of {@code ea-psb}: Modbus RTU on a serial or SCPI port, or Modbus TCP with a second port for SCPI. */
public final class EaPsbDriver implements CyclerDriver {
    private static final int MODBUS_TCP_PORT = 502;
    private static final int SCPI_PORT = 5025;
    /** EA advises 10 to 15 ms between messages; replies typically take under 5 ms. */
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(10), Duration.ofMillis(70));

    @Override
    public String name() {
        return "ea-psb";
    }

    @Override
    public Attachment<Cycler, SimulatedCycler> read(YamlMap settings) {
        settings.only(Driver.keys("unit", "scpi_port", "accept_no_watchdog"));
        Address modbus = Address.read(settings, 115_200, MODBUS_TCP_PORT);
        Address scpi = modbus;
        if (modbus instanceof Address.Tcp tcp) {
            scpi = new Address.Tcp(
                    tcp.host(),
                    settings.optional("scpi_port")
                            .map(port -> port.integer(1, 65_535))
                            .orElse(SCPI_PORT),
                    tcp.where());
        } else if (settings.has("scpi_port")) {
            throw settings.location().error("'scpi_port' belongs to a host, not to a serial port", "Remove it.");
        }
        return new Psb(
                modbus,
                scpi,
                settings.optional("unit").map(unit -> unit.integer(0, 1)).orElse(0),
                PACE.with(settings),
                !settings.optional("accept_no_watchdog").map(YamlValue::flag).orElse(false));
    }

    private record Psb(Address modbus, Address scpi, int unit, Link.Pace pace, boolean watchdog)
            implements Attachment<Cycler, SimulatedCycler> {
        @Override
        public Cycler connect(Links links) throws DeviceException {
            ModbusClient.Block nominalVoltageAndCurrent = new ModbusClient.Block(EaRegisters.NOMINAL_VOLTAGE, 4);
            Link link = links.open(modbus);
            ModbusClient client = new ModbusClient(
                    link,
                    sharesOnePort() ? Framing.RTU : Framing.TCP,
                    unit,
                    pace,
                    Optional.of(nominalVoltageAndCurrent));
            return new EaPsb(
                    client,
                    link,
                    links.clock(),
                    watchdog ? new EaWatchdog(links.open(scpi), pace, !sharesOnePort(), links.clock()) : null);
        }

        @Override
        public List<EmulatedPort> emulate(SimulatedCycler simulated) {
            EaPsbEmulator device = new EaPsbEmulator(simulated, unit == 1);
            Emulator mixed = new EaMixedPort(device);
            if (modbus instanceof Address.Serial) {
                return List.of(new EmulatedPort("port", modbus, mixed));
            }
            return List.of(
                    new EmulatedPort(
                            "port",
                            modbus,
                            new EaSocket(sharesOnePort() ? mixed : new ModbusServer(Framing.TCP, device))),
                    new EmulatedPort("scpi_port", scpi, new EaSocket(mixed)));
        }

        /** The serial port and the SCPI socket take RTU frames and SCPI lines alike. */
        private boolean sharesOnePort() {
            return modbus.equals(scpi);
        }
    }
}
