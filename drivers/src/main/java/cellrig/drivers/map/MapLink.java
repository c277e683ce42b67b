package cellrig.drivers.map;

import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusServer;
import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a mapped device is reached: its map's {@code link}, with what the rig file changes. */
final class MapLink {
    /** The timeout is for the device to think, and for a USB adapter to pass its reply on. */
    private static final Link.Pace USUAL_PACE = new Link.Pace(Duration.ofMillis(4), Duration.ofMillis(70));
    /** A read's request, and its reply without the registers. */
    private static final int READ_BYTES = 8 + 5;
    /** Writing two registers takes as many bytes as reading this many. */
    private static final int WRITE_IN_REGISTERS = 4;
    /** Start, data, parity and stop, for a line behind a network adapter. */
    private static final int USUAL_CHARACTER_BITS = 11;

    private final YamlMap link;
    private final YamlMap settings;
    private final int mapBaud;
    private final Address address;
    private final Framing framing;
    private final int unit;
    private final Duration replyTime;
    private final Link.Pace pace;

    MapLink(YamlMap link, YamlMap settings) {
        this.link = link.only(
                "framing",
                "baud",
                "tcp_port",
                "unit",
                "gap",
                "timeout",
                "reply_time",
                "word_order",
                "most_registers",
                "write_function",
                "fence");
        this.settings = settings;
        mapBaud =
                link.optional("baud").map(baud -> baud.integer(300, 4_000_000)).orElse(9600);
        address = Address.read(
                settings,
                mapBaud,
                link.optional("tcp_port").map(port -> port.integer(1, 65_535)).orElse(502));
        Framing usual = isOverTcp() ? Framing.TCP : Framing.RTU;
        framing = either("framing")
                .map(name -> name.choice(
                        Map.of("rtu", Framing.RTU, "rtu-over-tcp", Framing.RTU, "ascii", Framing.ASCII, "tcp", usual)))
                .orElse(usual);
        if (framing != Framing.ASCII && address instanceof Address.Serial serial && serial.dataBits() != 8) {
            throw settings.required("data_bits", "")
                    .location()
                    .error("Modbus RTU needs eight data bits", "Remove 'data_bits', or add 'framing: ascii'.");
        }
        unit = either("unit").map(number -> number.integer(0, 255)).orElse(1);
        replyTime = link.optional("reply_time").map(MapLink::upToAMinute).orElse(Duration.ZERO);
        pace = USUAL_PACE.with(link).with(settings);
    }

    static Duration upToAMinute(YamlValue time) {
        double seconds = time.positive(Dimension.TIME);
        if (seconds > 60) {
            throw time.location().error("this time is out of range", "Give up to a minute.");
        }
        return Duration.ofNanos(Math.round(1e9 * seconds));
    }

    boolean isOverTcp() {
        return address instanceof Address.Tcp;
    }

    boolean readsLowWordFirst() {
        return either("word_order").map(MapPoint::isLowFirst).orElse(false);
    }

    /** The order of a sequence's values, which the rig file does not change. */
    boolean writesSequencesLowWordFirst() {
        return link.optional("word_order").map(MapPoint::isLowFirst).orElse(false);
    }

    /** {@code polled} are the points that are read again and again, and {@code seldom} other long ones. */
    MapClient connect(Links links, List<MapPoint> polled, List<MapPoint> seldom) throws DeviceException {
        List<MapClient.Span> reads = Stream.of(polled, seldom)
                .flatMap(points -> MapClient.spans(points, mostRegisters()).stream())
                .toList();
        Optional<ModbusClient.Block> fence = link.optional("fence")
                .map(block -> new ModbusClient.Block(
                        (int) MapPoint.whole(
                                block.map().only("address", "count").required("address", "100"), 0xFFFF),
                        block.map().required("count", "3").integer(3, 125)))
                .or(() -> MapClient.fenceWithin(reads));
        if (fence.filter(block -> reads.stream().anyMatch(span -> span.count() == block.count()))
                .isPresent()) {
            throw link.location()
                    .error("the fence has as many registers as an ordinary read", "Give it another count.");
        }
        boolean alwaysMultiple = link.optional("write_function")
                .map(code -> code.choice(Map.of("6", false, "16", true)))
                .orElse(false);
        int longestRead = IntStream.concat(
                        reads.stream().mapToInt(MapClient.Span::count),
                        fence.stream().mapToInt(ModbusClient.Block::count))
                .reduce(WRITE_IN_REGISTERS, Math::max);
        return new MapClient(
                new ModbusClient(links.open(address), framing, unit, paceFor(longestRead), fence),
                polled,
                mostRegisters(),
                alwaysMultiple);
    }

    EmulatedRegisters emulated() {
        return new EmulatedRegisters(unit, mostRegisters());
    }

    List<Driver.EmulatedPort> serve(EmulatedRegisters emulated) {
        return List.of(new Driver.EmulatedPort(
                "port", address, new SlowServer(new ModbusServer(framing, emulated), replyTime)));
    }

    private Link.Pace paceFor(int longestRead) {
        return either("timeout").isPresent()
                ? pace
                : new Link.Pace(pace.gap(), pace.timeout().plus(replyTime).plus(timeOnTheLine(longestRead)));
    }

    private Duration timeOnTheLine(int registers) {
        int bytes = READ_BYTES + 2 * registers;
        int characters = switch (framing) {
            case RTU -> bytes;
            case ASCII -> 2 * bytes + 2;
            case TCP -> 0;
        };
        double secondsEach = address instanceof Address.Serial line
                ? (1.0 + line.dataBits() + (line.parity() == Address.Parity.NONE ? 0 : 1) + line.stopBits())
                        / line.baud()
                : (double) USUAL_CHARACTER_BITS / mapBaud;
        return Duration.ofNanos(Math.round(1e9 * characters * secondsEach));
    }

    private Optional<YamlValue> either(String key) {
        return settings.optional(key).or(() -> link.optional(key));
    }

    private int mostRegisters() {
        return link.optional("most_registers")
                .map(count -> count.integer(2, 125))
                .orElse(32);
    }

    private record SlowServer(ModbusServer server, Duration delay) implements Emulator {
        @Override
        public int frameLength(byte[] bytes, int length) {
            return server.frameLength(bytes, length);
        }

        @Override
        public byte[] answer(byte[] request) {
            return server.answer(request);
        }

        @Override
        public boolean hasChecksum() {
            return server.hasChecksum();
        }
    }
}
