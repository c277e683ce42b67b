package cellrig.drivers.neware;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.YamlMap;
import java.util.List;

/** The settings of {@code neware-bts4000}. */
public final class Bts4000Driver implements CyclerDriver {
    @Override
    public String name() {
        return "neware-bts4000";
    }

    @Override
    public Attachment<Cycler, SimulatedCycler> read(YamlMap map) {
        BtsSettings settings = BtsSettings.read(map);
        return new Attachment<>() {
            @Override
            public Cycler connect(Links links) throws DeviceException {
                return new Bts4000(settings, links.open(settings.address()), links.clock());
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedCycler simulated) {
                return List.of(new EmulatedPort("port", settings.address(), new Bts4000Emulator(settings, simulated)));
            }
        };
    }
}
