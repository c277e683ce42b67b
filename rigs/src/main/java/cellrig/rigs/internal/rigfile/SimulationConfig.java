package cellrig.rigs.internal.rigfile;

import cellrig.drivers.Cycler;
import cellrig.drivers.sim.CyclerModel;
import cellrig.drivers.sim.FaultSchedule;
import cellrig.drivers.sim.Sensor;
import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.rigs.Cell;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;

/** A rig file's {@code simulation} block: the bench that stands behind simulated and emulated devices. */
public record SimulationConfig(
        double soc, double temperatureC, CyclerModel cycler, boolean simulatedTime, List<ScheduledFault> faults) {
    private static final double ROOM_C = 25;
    private static final double FULL_SWING_S = 0.02;

    /** Whatever the block leaves out is sized to the cell and the limits. */
    static SimulationConfig read(Optional<YamlValue> value, Cell cell, int seriesCells, Limits limits) {
        Optional<YamlMap> block = value.map(found -> found.map()
                .only(
                        "soc",
                        "temperature",
                        "rated_voltage",
                        "rated_current",
                        "slew_time",
                        "sensors",
                        "time",
                        "faults"));
        Optional<YamlMap> sensors =
                key(block, "sensors").map(found -> found.map().only("voltage", "current", "temperature"));

        Cycler.Ratings ratings = new Cycler.Ratings(
                key(block, "rated_voltage")
                        .map(found -> found.positive(Dimension.VOLTAGE))
                        .orElse(roundedUp(limits.voltageV().high())),
                key(block, "rated_current")
                        .map(found -> found.positive(Dimension.CURRENT))
                        .orElse(roundedUp(limits.currentA().magnitude())));
        double oneC = cell.model().capacityAh();
        return new SimulationConfig(
                key(block, "soc").map(YamlValue::fraction).orElse(1.0),
                key(block, "temperature").map(YamlValue::celsius).orElse(ROOM_C),
                new CyclerModel(
                        ratings,
                        ratings.currentA()
                                / key(block, "slew_time")
                                        .map(found -> found.positive(Dimension.TIME))
                                        .orElse(FULL_SWING_S),
                        sensor(
                                key(sensors, "voltage"),
                                Dimension.VOLTAGE,
                                new Sensor(2e-4 * Math.sqrt(seriesCells), 2e-4, 1e-4)),
                        sensor(
                                key(sensors, "current"),
                                Dimension.CURRENT,
                                new Sensor(1e-4 * oneC, 3e-5 * oneC, oneC < 10 ? 1e-4 : 1e-3)),
                        sensor(key(sensors, "temperature"), Dimension.TEMPERATURE, new Sensor(0.02, 0.05, 0.01))),
                key(block, "time")
                        .map(found -> found.choice(Map.of("simulated", true, "real", false)))
                        .orElse(false),
                key(block, "faults").stream()
                        .flatMap(list -> list.items().stream())
                        .map(ScheduledFault::read)
                        .toList());
    }

    public List<FaultSchedule.Entry> faultsOf(ScheduledFault.Device device) {
        return faults.stream()
                .filter(fault -> fault.device() == device)
                .map(ScheduledFault::entry)
                .toList();
    }

    void requirePossible(Rig.Kind kind, boolean hasChamber) {
        faults.forEach(fault -> fault.requirePossible(kind, hasChamber));
    }

    private static Sensor sensor(Optional<YamlValue> value, Dimension dimension, Sensor usual) {
        Optional<YamlMap> block = value.map(found -> found.map().only("noise", "offset", "resolution"));
        BiFunction<String, Double, Double> read = (name, otherwise) ->
                key(block, name).map(found -> found.quantity(dimension).value()).orElse(otherwise);
        return new Sensor(
                read.apply("noise", usual.noise()),
                read.apply("offset", usual.offset()),
                read.apply("resolution", usual.resolution()));
    }

    private static Optional<YamlValue> key(Optional<YamlMap> block, String name) {
        return block.flatMap(map -> map.optional(name));
    }

    /** The next round figure with a fifth to spare, as a catalogue would offer. */
    private static double roundedUp(double needed) {
        return DoubleStream.iterate(1, decade -> 10 * decade)
                .flatMap(decade -> DoubleStream.of(decade, 3 * decade))
                .filter(size -> size >= 1.2 * needed)
                .findFirst()
                .orElseThrow();
    }
}
