package cellrig.drivers.map;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.YamlMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A tester's register map, checked. */
final class CyclerMap implements Driver.Attachment<Cycler, SimulatedCycler> {
    private static final Map<String, Optional<Dimension>> POINTS = MapDrivers.points(
            Map.ofEntries(
                    Map.entry("voltage", Dimension.VOLTAGE),
                    Map.entry("current", Dimension.CURRENT),
                    Map.entry("temperature", Dimension.TEMPERATURE),
                    Map.entry("set_current", Dimension.CURRENT),
                    Map.entry("set_voltage", Dimension.VOLTAGE),
                    Map.entry("set_max_voltage", Dimension.VOLTAGE),
                    Map.entry("set_min_voltage", Dimension.VOLTAGE),
                    Map.entry("overvoltage", Dimension.VOLTAGE),
                    Map.entry("undervoltage", Dimension.VOLTAGE),
                    Map.entry("overcurrent", Dimension.CURRENT),
                    Map.entry("watchdog", Dimension.TIME)),
            "output_on",
            "discharging",
            "alarm",
            "set_mode",
            "heartbeat",
            "serial_number");

    final RegisterMap map;
    final Cycler.Ratings ratings;
    final MapWatchdog watchdog;
    final Optional<SerialNumber> serialNumber;
    final List<RegisterMap.Write> arm;
    final List<RegisterMap.Write> start;
    final List<RegisterMap.Write> stop;
    final List<RegisterMap.Write> release;

    CyclerMap(InputFile file, YamlMap settings, List<String> settingKeys) {
        map = new RegisterMap(
                file, settings, settingKeys, POINTS, "ratings", "fixed_watchdog", "arm", "start", "stop", "release");
        Stream.of("voltage", "current", "output_on", "set_current").forEach(map::required);
        map.present(
                        "set_current",
                        "set_voltage",
                        "set_max_voltage",
                        "set_min_voltage",
                        "overvoltage",
                        "undervoltage",
                        "overcurrent",
                        "watchdog",
                        "set_mode",
                        "heartbeat")
                .forEach(RegisterMap::writable);
        if (map.present("set_max_voltage", "set_min_voltage").size() == 1) {
            Stream.of("set_max_voltage", "set_min_voltage").forEach(map::required);
        }
        map.optional("set_mode").ifPresent(mode -> mode.requireNames("charge", "discharge"));
        YamlMap rated = map.top()
                .required("ratings", "{voltage: 750 V, current: 200 A}")
                .map()
                .only("voltage", "current");
        ratings = new Cycler.Ratings(
                rated.required("voltage", "750 V").positive(Dimension.VOLTAGE),
                rated.required("current", "200 A").positive(Dimension.CURRENT));
        MapPoint setCurrent = map.required("set_current");
        if (!setCurrent.canHold(ratings.currentA())
                || (map.optional("set_mode").isEmpty() && !setCurrent.canHold(-ratings.currentA()))) {
            throw setCurrent
                    .where()
                    .error(
                            "this register cannot hold the rated current both ways",
                            "Check its type and scale, or add 'set_mode'.");
        }
        watchdog = MapWatchdog.of(map);
        serialNumber = map.optional("serial_number").map(SerialNumber::new);
        arm = map.sequence("arm");
        start = map.sequence("start");
        stop = map.sequence("stop");
        release = map.sequence("release");
        if (start.isEmpty() || stop.isEmpty()) {
            throw map.top()
                    .location()
                    .error(
                            "a cycler needs a 'start' and a 'stop'",
                            "Add them, like 'stop: [{address: 200, value: 0}]'.");
        }
    }

    @Override
    public Cycler connect(Links links) throws DeviceException {
        return new MappedCycler(
                this,
                map.link()
                        .connect(
                                links,
                                map.withAlarms("voltage", "current", "temperature", "output_on", "discharging"),
                                map.present("serial_number")),
                links.clock());
    }

    @Override
    public boolean measuresCellTemperature() {
        return map.optional("temperature").isPresent();
    }

    @Override
    public List<Driver.EmulatedPort> emulate(SimulatedCycler simulated) {
        return map.link().serve(new MappedCyclerEmulator(this, simulated).emulated());
    }
}
