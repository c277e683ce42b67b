package cellrig.drivers.itech;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.YamlMap;
import java.util.List;

/** The settings of {@code itech}. */
public final class ItechDriver implements CyclerDriver {
    @Override
    public String name() {
        return "itech";
    }

    @Override
    public Attachment<Cycler, SimulatedCycler> read(YamlMap map) {
        ItechSettings settings = ItechSettings.read(map);
        return new Attachment<>() {
            @Override
            public Cycler connect(Links links) throws DeviceException {
                return new Itech(settings, links.open(settings.address()), links.clock());
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedCycler simulated) {
                return List.of(new EmulatedPort("port", settings.address(), new ItechEmulator(settings, simulated)));
            }
        };
    }
}
