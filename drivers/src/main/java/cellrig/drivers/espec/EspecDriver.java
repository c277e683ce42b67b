package cellrig.drivers.espec;

import cellrig.drivers.Chamber;
import cellrig.drivers.ChamberDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;

/** The settings of {@code espec}. */
public final class EspecDriver implements ChamberDriver {
    /** The controller wants half a second after a setting. */
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(500), Duration.ofSeconds(3));

    @Override
    public String name() {
        return "espec";
    }

    @Override
    public Attachment<Chamber, SimulatedChamber> read(YamlMap settings) {
        Address address = Address.read(settings.only(Driver.keys("unit", "data_bits", "start")), 9600, 10_001);
        Link.Pace pace = PACE.with(settings);
        String prefix =
                settings.optional("unit").map(unit -> unit.integer(1, 16) + ",").orElse("");
        boolean starts = settings.optional("start").map(YamlValue::flag).orElse(false);
        return new Attachment<>() {
            @Override
            public Chamber connect(Links links) throws DeviceException {
                return new Espec(links.open(address), pace, prefix, starts);
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedChamber simulated) {
                return List.of(new EmulatedPort("port", address, new EspecEmulator(prefix, simulated)));
            }
        };
    }
}
