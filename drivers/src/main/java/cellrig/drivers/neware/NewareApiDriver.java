package cellrig.drivers.neware;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;

/** The settings of {@code neware-api}. */
public final class NewareApiDriver implements CyclerDriver {
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(50), Duration.ofSeconds(30));

    /** Which channel of which device, as the BTS software numbers them. */
    record Target(int device, int unit, int channel, boolean mayStop, boolean withTemperature) {}

    @Override
    public String name() {
        return "neware-api";
    }

    @Override
    public Attachment<Cycler, SimulatedCycler> read(YamlMap settings) {
        settings.only(
                        "driver",
                        "host",
                        "port",
                        "gap",
                        "timeout",
                        "device",
                        "unit",
                        "channel",
                        "allow_stop",
                        "aux_temperature")
                .required("host", "192.168.1.20");
        Address address = Address.read(settings, 0, 502);
        Link.Pace pace = PACE.with(settings);
        Target target = new Target(
                settings.required("device", "21").integer(0, 1_000_000),
                settings.optional("unit").map(unit -> unit.integer(1, 1000)).orElse(1),
                settings.required("channel", "1").integer(1, 1000),
                settings.optional("allow_stop").map(YamlValue::flag).orElse(false),
                settings.optional("aux_temperature").map(YamlValue::flag).orElse(true));
        return new Attachment<>() {
            @Override
            public Cycler connect(Links links) throws DeviceException {
                return new NewareApi(links.open(address), pace, target);
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedCycler simulated) {
                return List.of(new EmulatedPort("port", address, new NewareApiEmulator(target, simulated)));
            }

            @Override
            public boolean onlyFollows() {
                return true;
            }
        };
    }
}
