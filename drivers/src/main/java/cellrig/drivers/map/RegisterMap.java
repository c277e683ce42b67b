package cellrig.drivers.map;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusServer;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A register map's file, joined with the settings of the one device that uses it. */
final class RegisterMap {
    static final Library LIBRARY = new Library("register map", RegisterMap.class, "/cellrig/drivers/library");

    private static final int FORMAT = 1;

    private final YamlMap top;
    private final YamlMap link;
    private final Address address;
    private final Framing framing;
    private final int unit;
    private final Link.Pace pace;
    private final Map<String, MapPoint> points = new LinkedHashMap<>();

    /** A write of a fixed value, as one step of a sequence. */
    record Write(MapPoint point, double value) {}

    /** {@code known} gives each point that this kind of device may have, with its dimension if it has one. */
    RegisterMap(InputFile file, YamlMap settings, Map<String, Optional<Dimension>> known, String... ownKeys) {
        top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only(Stream.concat(Stream.of("format", "description", "link", "points"), Stream.of(ownKeys))
                        .toList());
        link = top.required("link", "{baud: 9600}")
                .map()
                .only(
                        "framing",
                        "baud",
                        "tcp_port",
                        "unit",
                        "gap",
                        "timeout",
                        "word_order",
                        "most_registers",
                        "write_function",
                        "fence");
        address = Address.read(
                settings,
                link.optional("baud").map(baud -> baud.integer(300, 4_000_000)).orElse(9600),
                link.optional("tcp_port").map(port -> port.integer(1, 65_535)).orElse(502));
        boolean overTcp = address instanceof Address.Tcp;
        Function<String, Optional<YamlValue>> either =
                key -> settings.optional(key).or(() -> link.optional(key));
        framing = either.apply("framing")
                .map(name -> name.choice(Map.of(
                        "rtu",
                        Framing.RTU,
                        "rtu-over-tcp",
                        Framing.RTU,
                        "ascii",
                        Framing.ASCII,
                        "tcp",
                        overTcp ? Framing.TCP : Framing.RTU)))
                .orElse(overTcp ? Framing.TCP : Framing.RTU);
        unit = either.apply("unit").map(number -> number.integer(0, 255)).orElse(1);
        pace = new Link.Pace(Duration.ofMillis(4), Duration.ofMillis(70))
                .with(link)
                .with(settings);
        boolean lowWordFirst =
                either.apply("word_order").map(MapPoint::isLowFirst).orElse(false);
        YamlMap listed = top.required("points", "{temperature: {address: 100, scale: 0.1 degC}}")
                .map()
                .only(known.keySet().stream().sorted().toList());
        listed.keys()
                .forEach(name -> points.put(
                        name,
                        MapPoint.read(
                                listed.required(name, ""),
                                requireNonNull(known.get(name)).orElse(null),
                                lowWordFirst,
                                overTcp)));
    }

    String description() {
        return top.optional("description").map(YamlValue::text).orElse("a Modbus device")
                + " (by its register map; it is not asked)";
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

    List<Write> sequence(String name) {
        return top.optional(name).stream()
                .flatMap(list -> list.items().stream())
                .map(step -> new Write(
                        writable(MapPoint.read(
                                step,
                                null,
                                link.optional("word_order")
                                        .map(MapPoint::isLowFirst)
                                        .orElse(false),
                                address instanceof Address.Tcp)),
                        (double) MapPoint.whole(step.map().required("value", "1"), 0xFFFF_FFFFL)))
                .toList();
    }

    static MapPoint writable(MapPoint point) {
        if (point.isBitField()
                || point.space() == ModbusClient.Space.INPUT
                || point.space() == ModbusClient.Space.DISCRETE) {
            throw point.where().error("this point cannot be written", "Give a whole holding register, or a coil.");
        }
        return point;
    }

    /** {@code polled} are the points that are read again and again. */
    MapClient connect(Links links, List<MapPoint> polled) throws DeviceException {
        List<MapClient.Span> spans = MapClient.spans(polled, mostRegisters());
        Optional<ModbusClient.Block> fence = link.optional("fence")
                .map(block -> new ModbusClient.Block(
                        (int) MapPoint.whole(
                                block.map().only("address", "count").required("address", "100"), 0xFFFF),
                        block.map().required("count", "3").integer(3, 125)))
                .or(() -> MapClient.fenceWithin(spans));
        if (fence.filter(block -> spans.stream().anyMatch(span -> span.count() == block.count()))
                .isPresent()) {
            throw link.location()
                    .error("the fence has as many registers as an ordinary read", "Give it another count.");
        }
        boolean alwaysMultiple = link.optional("write_function")
                .map(code -> code.choice(Map.of("6", false, "16", true)))
                .orElse(false);
        return new MapClient(new ModbusClient(links.open(address), framing, unit, pace, fence), spans, alwaysMultiple);
    }

    EmulatedRegisters emulated() {
        return new EmulatedRegisters(unit, mostRegisters());
    }

    List<Driver.EmulatedPort> serve(EmulatedRegisters emulated) {
        return List.of(new Driver.EmulatedPort("port", address, new ModbusServer(framing, emulated)));
    }

    private int mostRegisters() {
        return link.optional("most_registers")
                .map(count -> count.integer(2, 125))
                .orElse(32);
    }
}
