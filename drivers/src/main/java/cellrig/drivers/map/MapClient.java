package cellrig.drivers.map;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.DeviceException;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.formats.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Reads and writes a map's points. Neighbouring registers are read together. */
final class MapClient {
    private final ModbusClient modbus;
    private final List<Span> spans;
    private final int mostRegisters;
    private final boolean alwaysMultiple;
    private final Map<ModbusClient.Space, Map<Integer, Integer>> polled = new EnumMap<>(ModbusClient.Space.class);
    /** What the device is known to hold. A write that fails leaves its point unknown. */
    private final Map<MapPoint, int[]> held = new HashMap<>();

    /** One read. */
    record Span(ModbusClient.Space space, int address, int count, boolean alone) {}

    /** The device took a write, and then read back another value. */
    static final class NotKept extends DeviceException {
        private static final long serialVersionUID = 1L;

        NotKept(String message) {
            super(message);
        }
    }

    /** {@code points} are those of {@link #poll()}. */
    MapClient(ModbusClient modbus, List<MapPoint> points, int mostRegisters, boolean alwaysMultiple) {
        this.modbus = modbus;
        this.mostRegisters = mostRegisters;
        spans = spans(points, mostRegisters);
        this.alwaysMultiple = alwaysMultiple;
    }

    /** Only registers that touch are joined, since one in between may not exist. */
    static List<Span> spans(List<MapPoint> points, int most) {
        List<Span> spans = new ArrayList<>();
        for (MapPoint point : points.stream()
                .sorted(Comparator.comparing(MapPoint::space).thenComparingInt(MapPoint::address))
                .toList()) {
            for (int at = point.address(); at < point.end(); at += point.words()) {
                Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
                int end = at + point.words();
                if (last != null
                        && last.space() == point.space()
                        && !point.space().isBits()
                        && !last.alone()
                        && !point.alone()
                        && at <= last.address() + last.count()
                        && end - last.address() <= most) {
                    spans.set(
                            spans.size() - 1,
                            new Span(
                                    last.space(), last.address(), Math.max(last.count(), end - last.address()), false));
                } else {
                    spans.add(new Span(point.space(), at, point.words(), point.alone()));
                }
            }
        }
        return spans;
    }

    /** A part of some span whose length no read has. Single points take one or two registers. */
    static Optional<ModbusClient.Block> fenceWithin(List<Span> spans) {
        return spans.stream()
                .filter(span -> !span.space().isBits())
                .flatMap(span -> IntStream.range(3, span.count())
                        .mapToObj(count -> new ModbusClient.Block(span.address(), count, span.space())))
                .filter(block -> spans.stream().noneMatch(span -> span.count() == block.count()))
                .findFirst();
    }

    int readsPerPoll() {
        return spans.size();
    }

    void poll() throws DeviceException {
        fetch(spans);
    }

    /** Reads these points alone. */
    void poll(List<MapPoint> points) throws DeviceException {
        fetch(spans(points, mostRegisters));
    }

    private void fetch(List<Span> reads) throws DeviceException {
        for (Span span : reads) {
            int[] words = modbus.read(span.space(), span.address(), span.count());
            Map<Integer, Integer> space = polled.computeIfAbsent(span.space(), any -> new HashMap<>());
            IntStream.range(0, words.length).forEach(i -> space.put(span.address() + i, words[i]));
        }
    }

    /** From the latest poll. */
    double value(MapPoint point) {
        return values(point).get(0);
    }

    List<Double> values(MapPoint point) {
        IntUnaryOperator registers = address ->
                requireNonNull(requireNonNull(polled.get(point.space())).get(address));
        return IntStream.range(0, point.count())
                .mapToObj(index -> point.decode(registers, index))
                .toList();
    }

    double readNow(MapPoint point) throws DeviceException {
        int[] words = modbus.read(point.space(), point.address(), point.words());
        return point.decode(address -> words[address - point.address()], 0);
    }

    void write(MapPoint point, double value) throws DeviceException {
        if (!point.canHold(value)) {
            throw new DeviceException(
                    Decimals.significant(value, 6) + " does not fit the register at " + point.where());
        }
        held.remove(point);
        int[] words = point.encode(value);
        if (point.space().isBits()) {
            modbus.writeCoil(point.address(), value != 0);
        } else if (words.length == 1 && !alwaysMultiple) {
            modbus.write(point.address(), words[0]);
        } else {
            modbus.writeSeveral(point.address(), words);
        }
        held.put(point, words);
    }

    void writeIfChanged(MapPoint point, double value) throws DeviceException {
        if (!holds(point, value)) {
            write(point, value);
        }
    }

    boolean holds(MapPoint point, double value) {
        return Arrays.equals(held.get(point), point.encode(value));
    }

    /** Writes only if the device has another value, and reads it back. */
    void ensure(MapPoint point, double value) throws DeviceException {
        if (!Arrays.equals(point.encode(readNow(point)), point.encode(value))) {
            write(point, value);
            double found = readNow(point);
            if (!(Math.abs(found - value)
                    <= Math.abs(point.scale()) * (point.type() == MapPoint.Type.FLOAT32 ? 0.06 : 0.51))) {
                throw new NotKept("address " + point.address() + " reads " + Decimals.significant(found, 6) + " after "
                        + Decimals.significant(value, 6) + " was written");
            }
        }
    }

    void perform(List<RegisterMap.Write> sequence) throws DeviceException {
        for (RegisterMap.Write step : sequence) {
            write(step.point(), step.value());
        }
    }

    void forget() {
        held.clear();
    }
}
