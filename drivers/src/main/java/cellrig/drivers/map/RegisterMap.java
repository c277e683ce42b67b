package cellrig.drivers.map;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Driver;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A register map's file, joined with the settings of the one device that uses it. */
final class RegisterMap {
    static final Library LIBRARY = new Library("register map", RegisterMap.class, "/cellrig/drivers/library");

    private static final int FORMAT = 1;

    private final YamlMap top;
    private final YamlMap settings;
    private final MapLink link;
    /** The numbers that the map lets a rig file give, such as the slot of a module, each with its highest value. */
    private final Map<String, Integer> choices = new LinkedHashMap<>();

    private final Conditions alarms;
    private final Map<String, MapPoint> points = new LinkedHashMap<>();

    /** A write of a fixed value, as one step of a sequence. */
    record Write(MapPoint point, double value) {}

    /**
     * Reads the map, and checks the device's settings against it.
     *
     * @param settingKeys what this kind of device takes in a rig file, besides what every mapped device does
     * @param known each point that it may have, with its dimension if it has one
     * @param ownKeys what it takes at the top of the map
     */
    RegisterMap(
            InputFile file,
            YamlMap settings,
            List<String> settingKeys,
            Map<String, Optional<Dimension>> known,
            String... ownKeys) {
        top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only(Stream.concat(
                                Stream.of("format", "description", "link", "settings", "points", "alarms"),
                                Stream.of(ownKeys))
                        .toList());
        top.optional("settings")
                .map(YamlValue::map)
                .ifPresent(declared -> declared.keys()
                        .forEach(key ->
                                choices.put(key, declared.required(key, "").integer(1, 1000))));
        this.settings = settings.only(Driver.keys(Stream.of(
                        List.of("unit", "framing", "word_order", "data_bits"),
                        settingKeys,
                        List.copyOf(choices.keySet()))
                .flatMap(List::stream)
                .toArray(String[]::new)));
        link = new MapLink(top.required("link", "{baud: 9600}").map(), settings);
        YamlMap listed = top.required("points", "{temperature: {address: 100, scale: 0.1 degC}}")
                .map()
                .only(known.keySet().stream().sorted().toList());
        for (String name : listed.keys()) {
            MapPoint point =
                    point(listed.required(name, ""), requireNonNull(known.get(name)), link.readsLowWordFirst());
            if (point.type() == MapPoint.Type.TEXT && !name.equals("serial_number")) {
                throw point.where().error("only a serial number can be text", "Give the type of a number.");
            }
            points.put(name, point);
        }
        alarms = new Conditions(Stream.concat(
                        optional("alarm").map(Conditions.Condition::whenNotZero).stream(),
                        conditions("alarms").all().stream())
                .toList());
    }

    String name() {
        return top.optional("description").map(YamlValue::text).orElse("a Modbus device");
    }

    String description() {
        return name() + " (by its register map; it is not asked)";
    }

    MapLink link() {
        return link;
    }

    Conditions alarms() {
        return alarms;
    }

    YamlMap top() {
        return top;
    }

    Optional<MapPoint> optional(String name) {
        return Optional.ofNullable(points.get(name));
    }

    MapPoint required(String name) {
        return optional(name)
                .orElseThrow(() -> top.required("points", "")
                        .location()
                        .error("the point '" + name + "' is missing", "Add it, like '" + name + ": {address: 100}'."));
    }

    /** Those of these points that the map has. */
    List<MapPoint> present(String... names) {
        return Arrays.stream(names).flatMap(name -> optional(name).stream()).toList();
    }

    /** These points, where the map has them, and those of the alarms. */
    List<MapPoint> withAlarms(String... names) {
        return Stream.concat(present(names).stream(), alarms.points().stream()).toList();
    }

    List<Write> sequence(String name) {
        return top.optional(name).stream()
                .flatMap(list -> list.items().stream())
                .map(step ->
                        new Write(writable(point(step, Optional.empty(), link.writesSequencesLowWordFirst())), (double)
                                MapPoint.whole(step.map().required("value", "1"), 0xFFFF_FFFFL)))
                .toList();
    }

    /** One whose address depends on a setting is left out if the rig file does not give that. */
    Conditions conditions(String name) {
        List<Conditions.Condition> found = new ArrayList<>();
        for (YamlValue item : top.optional(name).map(YamlValue::items).orElse(List.of())) {
            YamlMap keys = item.map()
                    .only(Stream.concat(MapPoint.KEYS.stream(), Conditions.Condition.KEYS.stream())
                            .toList());
            Optional<Integer> chosen = chosenAddress(keys.required("address", "100"));
            if (chosen.isPresent()) {
                MapPoint point = MapPoint.read(keys, chosen.get(), null, link.readsLowWordFirst());
                found.add(Conditions.Condition.read(
                        keys,
                        point,
                        other -> point.at(chosenAddress(other)
                                .orElseThrow(() -> other.location()
                                        .error(
                                                "the rig file does not give this address's setting",
                                                "Use the same 'by' as in 'address'.")))));
            }
        }
        return new Conditions(found);
    }

    private MapPoint point(YamlValue value, Optional<Dimension> dimension, boolean lowWordFirst) {
        YamlMap keys = value.map().only(MapPoint.KEYS);
        return MapPoint.read(keys, address(keys.required("address", "100")), dimension.orElse(null), lowWordFirst);
    }

    private int address(YamlValue address) {
        return (int) MapPoint.whole(
                address.isMap()
                        ? address.map().only("tcp", "serial").required(link.isOverTcp() ? "tcp" : "serial", "100")
                        : address,
                0xFFFF);
    }

    private Optional<Integer> chosenAddress(YamlValue address) {
        if (!address.isMap() || !address.map().has("by")) {
            return Optional.of(address(address));
        }
        YamlMap series = address.map().only("first", "step", "by");
        YamlValue by = series.required("by", "");
        Integer highest = choices.get(by.text());
        if (highest == null) {
            throw by.location()
                    .error(
                            "the map has no such setting",
                            "List it with its highest value, like 'settings: {limit_slot: 6}'.");
        }
        int first = address(series.required("first", "100"));
        int step = series.required("step", "10").integer(1, Math.max(1, (0xFFFF - first) / highest));
        return settings.optional(by.text()).map(number -> first + step * (number.integer(1, highest) - 1));
    }

    static MapPoint writable(MapPoint point) {
        if (point.isBitField()
                || point.space() == ModbusClient.Space.INPUT
                || point.space() == ModbusClient.Space.DISCRETE) {
            throw point.where().error("this point cannot be written", "Give a whole holding register, or a coil.");
        }
        return point;
    }
}
