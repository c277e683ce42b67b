package cellrig.drivers.samwon;

import cellrig.drivers.Chamber;
import cellrig.drivers.ChamberDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;

/** The settings of {@code samwon}. */
public final class SamwonDriver implements ChamberDriver {
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(50), Duration.ofSeconds(1));

    /**
     * What the rig file says.
     *
     * @param trustsStatus whether the user has seen that the status register, which no document confirms, is right
     */
    record Settings(SamwonModel model, PcLink frame, double countsPerK, boolean starts, boolean trustsStatus) {}

    @Override
    public String name() {
        return "samwon";
    }

    @Override
    public Attachment<Chamber, SimulatedChamber> read(YamlMap map) {
        map.only(
                "driver",
                "port",
                "baud",
                "data_bits",
                "parity",
                "stop_bits",
                "echo",
                "gap",
                "timeout",
                "unit",
                "model",
                "checksum",
                "decimals",
                "start",
                "trust_status");
        Address address = Address.serial(map, 9600);
        Link.Pace pace = PACE.with(map);
        Settings settings = new Settings(
                map.optional("model")
                        .orElseThrow(() -> map.location()
                                .error(
                                        "'model' is missing, and a wrong one would stop the chamber in place of setting it",
                                        "Give temi880, temi2500 or temp2500, as its panel says."))
                        .choice(SamwonModel.class),
                new PcLink(
                        map.optional("unit").map(unit -> unit.integer(1, 99)).orElse(1),
                        map.optional("checksum").map(YamlValue::flag).orElse(true)),
                Math.pow(
                        10,
                        map.optional("decimals")
                                .map(count -> count.integer(0, 2))
                                .orElse(1)),
                map.optional("start").map(YamlValue::flag).orElse(false),
                map.optional("trust_status").map(YamlValue::flag).orElse(false));
        return new Attachment<>() {
            @Override
            public Chamber connect(Links links) throws DeviceException {
                return new Samwon(links.open(address), pace, settings);
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedChamber simulated) {
                return List.of(new EmulatedPort("port", address, new SamwonEmulator(settings, simulated)));
            }
        };
    }
}
