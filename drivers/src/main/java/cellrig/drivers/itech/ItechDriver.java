package cellrig.drivers.itech;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.LineClient;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The settings of {@code itech}. No known command gives the ratings, so the rig file must. */
public final class ItechDriver implements CyclerDriver {
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(15), Duration.ofMillis(70));

    @Override
    public String name() {
        return "itech";
    }

    @Override
    public Attachment<Cycler, SimulatedCycler> read(YamlMap settings) {
        settings.only(Driver.keys("family", "rated_voltage", "rated_current", "rated_power"))
                .required("port", settings.has("host") ? "30000" : "/dev/ttyACM0");
        Address address = Address.read(settings, 115_200, 0);
        Link.Pace pace = PACE.with(settings);
        ItechFamily family = settings.required("family", "it6000c")
                .choice(Map.of("it6000c", ItechFamily.IT6000C, "m3400", ItechFamily.M3400, "m3900", ItechFamily.M3400));
        Cycler.Ratings ratings = new Cycler.Ratings(
                settings.required("rated_voltage", "80 V").positive(Dimension.VOLTAGE),
                settings.required("rated_current", "225 A").positive(Dimension.CURRENT));
        double ratedW = settings.required("rated_power", "6 kW").positive(Dimension.POWER);
        return new Attachment<>() {
            @Override
            public Cycler connect(Links links) throws DeviceException {
                return new Itech(
                        new LineClient(links.open(address), pace, command -> command + "\n", "*IDN?", Itech.IDENTITY),
                        family,
                        ratings,
                        ratedW);
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedCycler simulated) {
                return List.of(new EmulatedPort("port", address, new ItechEmulator(family, simulated)));
            }
        };
    }
}
