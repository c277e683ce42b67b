package cellrig.drivers.map;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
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

    private final RegisterMap map;
    private final List<RegisterMap.Write> start;

    /** How the controller's panel is set to count. */
    private record TemperatureScale(double perDegree, boolean fahrenheit) {
        double toCelsius(double counted) {
            return fahrenheit ? (counted / perDegree - 32) / 1.8 : counted / perDegree;
        }

        double fromCelsius(double celsius) {
            return perDegree * (fahrenheit ? celsius * 1.8 + 32 : celsius);
        }
    }

    ChamberMap(InputFile file, YamlMap settings) {
        map = new RegisterMap(file, settings, POINTS, "start");
        Stream.of("temperature", "setpoint").forEach(map::required);
        map.present("setpoint", "second_setpoint").forEach(RegisterMap::writable);
        map.optional("units").ifPresent(units -> units.requireNames("celsius", "fahrenheit"));
        start = map.sequence("start");
    }

    @Override
    public Chamber connect(Links links) throws DeviceException {
        return new MappedChamber(
                map.connect(links, map.present("temperature", "setpoint", "alarm", "decimals", "units")));
    }

    /** It is set to °C, with one decimal if it has a choice. */
    @Override
    public List<Driver.EmulatedPort> emulate(SimulatedChamber chamber) {
        EmulatedRegisters emulated = map.emulated();
        TemperatureScale counts = new TemperatureScale(map.optional("decimals").isPresent() ? 10 : 1, false);
        emulated.put(map.optional("decimals"), 1);
        map.optional("units").ifPresent(units -> emulated.put(units, 0, (double) units.named("celsius")));
        emulated.put(map.optional("lowest_setpoint"), counts.fromCelsius(SimulatedChamber.RANGE_C.low()));
        emulated.put(map.optional("highest_setpoint"), counts.fromCelsius(SimulatedChamber.RANGE_C.high()));
        emulated.onRead(() -> {
            emulated.put(
                    map.optional("temperature"),
                    counts.fromCelsius(chamber.read().temperatureC()));
            emulated.put(
                    map.optional("setpoint"), counts.fromCelsius(chamber.read().setpointC()));
        });
        emulated.listen(map.required("setpoint"), value -> {
            if (!SimulatedChamber.RANGE_C.contains(counts.toCelsius(value))) {
                throw new ModbusException(ModbusException.ILLEGAL_DATA_VALUE);
            }
            chamber.setTemperature(counts.toCelsius(value));
        });
        Stream.concat(map.present("second_setpoint").stream(), start.stream().map(RegisterMap.Write::point))
                .forEach(point -> emulated.listen(point, value -> {}));
        return map.serve(emulated);
    }

    private final class MappedChamber implements Chamber {
        private final MapClient client;
        private boolean started;

        MappedChamber(MapClient client) {
            this.client = client;
        }

        @Override
        public String identify() {
            return map.description();
        }

        @Override
        public Reading read() throws DeviceException {
            TemperatureScale counts = poll();
            return new Reading(
                    counts.toCelsius(client.value(map.required("temperature"))),
                    counts.toCelsius(client.value(map.required("setpoint"))),
                    map.optional("alarm")
                            .map(alarm -> alarm.complaint(client.value(alarm)))
                            .orElse(null));
        }

        @Override
        public void setTemperature(double celsius) throws DeviceException {
            TemperatureScale counts = poll();
            // Some controllers take a setpoint under their low limit to mean "off".
            Range allowedC = new Range(limit("lowest_setpoint", counts, -273), limit("highest_setpoint", counts, 1000));
            if (!allowedC.contains(celsius)) {
                throw new DeviceException(celsius + " degC is outside the controller's setpoint limits "
                        + allowedC.describe(Dimension.TEMPERATURE));
            }
            for (MapPoint program : map.present("program")) {
                if (program.values().containsValue((long) client.readNow(program))) {
                    throw new DeviceException("the controller is running a program of its own; end it on the panel");
                }
            }
            for (MapPoint setpoint : map.present("setpoint", "second_setpoint")) {
                client.ensure(setpoint, counts.fromCelsius(celsius));
            }
            if (!started) {
                client.perform(start);
                started = true;
            }
        }

        private double limit(String name, TemperatureScale counts, double otherwise) throws DeviceException {
            return map.optional(name).isPresent() ? counts.toCelsius(client.readNow(map.required(name))) : otherwise;
        }

        /** The units are read every time, since anyone can switch the panel to °F during a run. */
        private TemperatureScale poll() throws DeviceException {
            client.poll();
            double decimals = map.optional("decimals").map(client::value).orElse(0.0);
            Optional<MapPoint> units = map.optional("units");
            if (decimals > 3
                    || units.filter(point -> !point.values().containsValue((long) client.value(point)))
                            .isPresent()) {
                throw new DeviceException(
                        "the controller's units or decimals make no sense; check that the driver is the right one");
            }
            return new TemperatureScale(
                    Math.pow(10, decimals),
                    units.filter(point -> client.value(point) == (double) point.named("fahrenheit"))
                            .isPresent());
        }
    }
}
