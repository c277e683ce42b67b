package cellrig.drivers.map;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.internal.chamber.SwitchedChamber;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.YamlMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A chamber controller's register map, and its emulator. */
final class ChamberMap implements Driver.Attachment<Chamber, SimulatedChamber> {
    private static final Map<String, Optional<Dimension>> POINTS = MapDrivers.points(
            Map.of(
                    "temperature",
                    Dimension.TEMPERATURE,
                    "setpoint",
                    Dimension.TEMPERATURE,
                    "second_setpoint",
                    Dimension.TEMPERATURE,
                    "lowest_setpoint",
                    Dimension.TEMPERATURE,
                    "highest_setpoint",
                    Dimension.TEMPERATURE),
            "alarm",
            "decimals",
            "units",
            "program");

    final RegisterMap map;
    final List<RegisterMap.Write> start;
    final Conditions stopped;

    ChamberMap(InputFile file, YamlMap settings, List<String> settingKeys) {
        map = new RegisterMap(file, settings, settingKeys, POINTS, "start", "stopped");
        Stream.of("temperature", "setpoint").forEach(map::required);
        map.present("setpoint", "second_setpoint").forEach(RegisterMap::writable);
        map.optional("units").ifPresent(units -> units.requireNames("celsius", "fahrenheit"));
        start = map.sequence("start");
        stopped = map.conditions("stopped");
    }

    @Override
    public Chamber connect(Links links) throws DeviceException {
        List<MapPoint> polled = Stream.concat(
                        map.withAlarms("temperature", "setpoint", "lowest_setpoint", "decimals", "units").stream(),
                        stopped.points().stream())
                .toList();
        return new MappedChamber(this, map.link().connect(links, polled, List.of()));
    }

    /**
     * It is set to °C, with one decimal if it has a choice. It is assumed to have been started by hand, unless the map
     * has a {@code start}, whose last write then starts it.
     */
    @Override
    public List<Driver.EmulatedPort> emulate(SimulatedChamber simulated) {
        SwitchedChamber chamber = new SwitchedChamber(simulated, start.isEmpty());
        EmulatedRegisters emulated = map.link().emulated();
        TemperatureScale counts = new TemperatureScale(map.optional("decimals").isPresent() ? 10 : 1, false);
        emulated.put(map.optional("decimals"), 1);
        map.optional("units").ifPresent(units -> emulated.put(units, 0, (double) units.named("celsius")));
        emulated.put(map.optional("lowest_setpoint"), counts.fromCelsius(SimulatedChamber.RANGE_C.low()));
        emulated.put(map.optional("highest_setpoint"), counts.fromCelsius(SimulatedChamber.RANGE_C.high()));
        emulated.onRead(() -> {
            Chamber.Reading now = chamber.read();
            emulated.put(map.optional("temperature"), counts.fromCelsius(now.temperatureC()));
            emulated.put(map.optional("setpoint"), counts.fromCelsius(now.setpointC()));
            map.alarms().emulate(emulated, now.alarm());
            stopped.emulate(emulated, now.stopped() ? "stopped" : null);
        });
        emulated.listen(map.required("setpoint"), value -> {
            if (!chamber.set(counts.toCelsius(value))) {
                throw new ModbusException(ModbusException.ILLEGAL_DATA_VALUE);
            }
        });
        Stream.concat(map.present("second_setpoint").stream(), start.stream().map(RegisterMap.Write::point))
                .forEach(point -> emulated.listen(point, value -> {}));
        if (!start.isEmpty()) {
            emulated.onWrite(start.get(start.size() - 1), () -> chamber.setRunning(true));
        }
        return map.link().serve(emulated);
    }
}
